const SYSTEM_ZONE = process.env.TZ;

/** Makes this process's local time that of the settings, so that clocks in text agree with the schedule. */
export function useTimeZone(chosen: string): void {
  const zone = chosen || SYSTEM_ZONE;
  if (zone) process.env.TZ = zone;
  else delete process.env.TZ;
}
