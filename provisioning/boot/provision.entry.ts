/** Runs as root at each boot of the image, before the network and the show start. */
import { execFileSync } from 'node:child_process';
import { statfsSync } from 'node:fs';
import { openLinuxGpio } from '../../firmware/hal/gpio/linux.ts';
import { linuxSystem } from '../../firmware/hal/system/linux.ts';
import { storageProblem } from '../../firmware/hal/system/storage.ts';
import { asOwnerOf } from './as-owner.ts';
import { provision } from './provision.ts';
import { isHeld, RESET_PIN, resetPassword } from './reset-button.ts';

const BOOT_DIR = '/boot/firmware';
const DATA_DIR = '/var/lib/wallflower';
const SYSTEM_DIR = '/data/system';
const TMPFS_MAGIC = 0x01021994;

async function isResetAsked(): Promise<boolean> {
  const lifetime = new AbortController();
  try {
    const gpio = await openLinuxGpio({ pins: [RESET_PIN], pull: 'up', lifetime: lifetime.signal });
    const isLongEnough = isHeld(gpio.watch(RESET_PIN, lifetime.signal, () => {}));
    return (await Promise.race([isLongEnough, gpio.held ?? isLongEnough])) === true;
  } catch {
    // A machine without pins has no button.
    return false;
  } finally {
    lifetime.abort();
  }
}

const wasReset = (await isResetAsked()) && (await asOwnerOf(DATA_DIR, () => resetPassword(DATA_DIR)));
const { mistakes, notes } = await provision(
  {
    bootDir: BOOT_DIR,
    dataDir: DATA_DIR,
    systemDir: SYSTEM_DIR,
    storageProblem: await storageProblem(linuxSystem),
    isDataKept: statfsSync(SYSTEM_DIR).type !== TMPFS_MAGIC,
    makeBootWritable: () => execFileSync('mount', ['-o', 'remount,rw', BOOT_DIR]),
  },
  wasReset ? [`The button on GPIO ${RESET_PIN} was held, so the password was removed.`] : [],
);
for (const line of [...mistakes, ...notes]) console.log(line);
