import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Gpio } from './gpio.ts';

/** The chip of the 40-pin header: on the Pi 1 to 3, the Pi 4 and the Pi 5. */
const HEADER_CHIP = /^pinctrl-(bcm2835|bcm2711|rp1)$/;

/** What sysfs adds to a BCM number: 0 on old kernels, 512 from 6.6 on, and other numbers on a Pi 5. */
function findBase(folder: string): number {
  const read = (chip: string, file: string): string => readFileSync(join(folder, chip, file), 'utf8').trim();
  const chips = existsSync(folder) ? readdirSync(folder).filter((name) => name.startsWith('gpiochip')) : [];
  const header = chips.find((chip) => HEADER_CHIP.test(read(chip, 'label'))) ?? (chips.length === 1 && chips[0]);
  if (!header) throw new Error(`this machine has no GPIO header in ${folder}`);
  return Number(read(header, 'base'));
}

function describe(pin: number, { code, message }: NodeJS.ErrnoException): string {
  if (code === 'EACCES' || code === 'EPERM') return `no permission for GPIO ${pin}; add this user to the group gpio`;
  if (code === 'EBUSY') return `GPIO ${pin} is taken by a driver or another program; choose another pin`;
  return `GPIO ${pin} cannot be opened (${message})`;
}

export async function openLinuxGpio(folder = '/sys/class/gpio'): Promise<Gpio> {
  const base = findBase(folder);
  const onoff = await import('onoff').catch(() => {
    throw new Error('the package onoff is not installed, so no pin can be read');
  });
  const open = (pin: number): InstanceType<typeof onoff.Gpio> => {
    try {
      return new onoff.default.Gpio(base + pin, 'in', 'both');
    } catch (error) {
      throw new Error(describe(pin, error as Error));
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
