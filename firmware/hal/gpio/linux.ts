import type { Gpio, PinRequest } from './gpio.ts';
import { gpiodVersion, openGpiod } from './gpiod.ts';
import { openSysfsGpio } from './sysfs.ts';

export async function openLinuxGpio(request: PinRequest): Promise<Gpio> {
  const version = await gpiodVersion();
  return version ? openGpiod(request, version) : openSysfsGpio();
}
