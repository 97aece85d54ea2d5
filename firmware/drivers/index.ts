import type { DeviceSpec } from '../core/driver.ts';
import { artnet } from './artnet/driver.ts';
import type { AnyDriver } from './define.ts';
import { redirect } from './links/file.ts';
import { sacn } from './sacn/driver.ts';

/** In the order of the page's menu. */
export const drivers: readonly AnyDriver[] = [artnet, sacn];

/** The driver of a valid device, with its redirection to a file if it has one. */
export function driverFor({ type, file }: DeviceSpec): AnyDriver {
  const driver = drivers.find((candidate) => candidate.type === type)!;
  return file && !driver.wholePicture ? redirect(driver, String(file)) : driver;
}

/** The GPIO pins that the devices drive. */
export function pinsOf(devices: readonly DeviceSpec[]): { device: string; pin: number }[] {
  return devices.flatMap((spec) => (driverFor(spec).pins?.(spec) ?? []).map((pin) => ({ device: spec.id, pin })));
}
