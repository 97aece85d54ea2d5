/** The monotonic clock. Tests use sinon's fake timers, which it follows. */
export const systemClock = {
  nowMs: (): number => performance.now(),

  at(dueMs: number, callback: () => void): () => void {
    // Timers count whole milliseconds and may fire early, so the time is checked again.
    const arm = (): NodeJS.Timeout => setTimeout(fire, Math.max(0, Math.ceil(dueMs - performance.now())));
    const fire = (): void => {
      if (performance.now() >= dueMs) callback();
      else timer = arm();
    };
    let timer = arm();
    return () => clearTimeout(timer);
  },
};
