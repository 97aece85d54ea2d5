/** Pins through sysfs, for a machine without gpiod. It cannot set pulls, and keeps no edges while this process is busy. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Gpio } from './gpio.ts';
import { headerAmong, pinFault } from './header.ts';

/** What sysfs adds to a BCM number: 0 on old kernels, 512 from 6.6 on, and other numbers on a Pi 5. */
function findBase(folder: string): number {
  const read = (chip: string, file: string): string => readFileSync(join(folder, chip, file), 'utf8').trim();
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.startsWith('gpiochip')) : [];
  return Number(read(headerAmong(names.map((name) => ({ name, label: read(name, 'label') }))).name, 'base'));
}

export async function openSysfsGpio(folder = '/sys/class/gpio'): Promise<Gpio> {
  const base = findBase(folder);
  const onoff = await import('onoff').catch(() => {
    throw new Error('no pin can be read; install gpiod');
  });
  const open = (pin: number): InstanceType<typeof onoff.Gpio> => {
    try {
      return new onoff.default.Gpio(base + pin, 'in', 'both');
    } catch (error) {
      throw pinFault([pin], (error as Error).message);
    }
  };
  return {
    watch(pin, lifetime, changed) {
      lifetime.throwIfAborted();
      const line = open(pin);
      line.watch(() => changed());
      lifetime.addEventListener('abort', () => line.unexport());
      return { read: () => line.readSync() };
    },
  };
}
