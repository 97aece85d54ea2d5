import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { WallClock } from './wall-clock.ts';

/** A clock that shows an earlier time has never been set. */
const PLAUSIBLE_MS = Date.UTC(2025, 0, 1);
/** A step of this size is somebody setting the clock. */
const SET_BY_HAND_MS = 60_000;

async function saysSynchronized(): Promise<boolean> {
  const asked = promisify(execFile)('timedatectl', ['show', '--value', '-p', 'NTPSynchronized'], { timeout: 5000 });
  return asked.then(
    ({ stdout }) => stdout.trim() === 'yes',
    () => false,
  );
}

/** `root` is where `/proc`, `/sys` and `/run` are found. */
export function linuxWallClock(root = '/', isSynchronized = saysSynchronized): WallClock {
  const read = (path: string): Promise<string | undefined> => readFile(join(root, path), 'utf8').catch(() => undefined);
  const offsetMs = (): number => Date.now() - performance.now();
  const firstOffsetMs = offsetMs();

  /** A Pi 5 has a clock chip even without a battery, and it then starts from 1970. */
  async function hasBatteryClock(): Promise<boolean> {
    const isPi = (await read('proc/device-tree/model'))?.includes('Raspberry Pi');
    if (!isPi) return true;
    const chipMs = Number(await read('sys/class/rtc/rtc0/since_epoch')) * 1000;
    return Math.abs(chipMs - Date.now()) < SET_BY_HAND_MS;
  }

  return {
    epochMs: () => Date.now(),
    isKnown: async () =>
      Date.now() >= PLAUSIBLE_MS &&
      (Math.abs(offsetMs() - firstOffsetMs) > SET_BY_HAND_MS ||
        (await read('run/systemd/timesync/synchronized')) !== undefined ||
        (await hasBatteryClock()) ||
        (await isSynchronized())),
  };
}
