import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Midi, MidiPort } from './midi.ts';

/** Node cannot wait on a character device but by blocking a thread that it then cannot end, so the device is polled. */
const POLL_INTERVAL_MS = 5;
/** The size of ALSA's own buffer, and more than any controller sends between two polls. */
const READ_BYTES = 4096;

const CAUSES: Record<string, string> = {
  ENOENT: 'is not plugged in',
  EBUSY: 'is in use by another program',
  EACCES: 'may not be read; add this user to the group audio',
};

function openDevice(path: string): number {
  try {
    return openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    throw new Error(`${path} ${CAUSES[code] ?? `cannot be opened (${code})`}`);
  }
}

function readWaiting(device: number, buffer: Uint8Array): number | 'lost' {
  try {
    const length = readSync(device, buffer);
    // A named pipe reads as ended between its writers, and a device only when it has gone.
    return length === 0 && fstatSync(device).isCharacterDevice() ? 'lost' : length;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EAGAIN' ? 0 : 'lost';
  }
}

/** ALSA's raw MIDI devices. `root` is where `/dev` and `/proc` are found. */
export function linuxMidi(root = '/'): Midi {
  async function describe(file: string): Promise<MidiPort[]> {
    const [, card, device] = /^midiC(\d+)D(\d+)$/.exec(file) ?? [];
    if (card === undefined) return [];
    const info = await readFile(join(root, `proc/asound/card${card}/midi${device}`), 'utf8').catch(() => undefined);
    const isOutputOnly = info !== undefined && !/^Input \d/m.test(info);
    return isOutputOnly ? [] : [{ path: join(root, 'dev/snd', file), name: info?.split('\n')[0] || file }];
  }

  return {
    async list() {
      const files = await readdir(join(root, 'dev/snd')).catch(() => []);
      return (await Promise.all(files.map(describe))).flat();
    },

    open(path, lifetime, reader) {
      lifetime.throwIfAborted();
      const device = openDevice(path);
      const buffer = new Uint8Array(READ_BYTES);
      const close = (): void => {
        clearInterval(poll);
        closeSync(device);
        lifetime.removeEventListener('abort', close);
      };
      const poll = setInterval(() => {
        const length = readWaiting(device, buffer);
        if (length === 'lost') {
          close();
          reader.lost();
        } else if (length > 0) {
          reader.received(buffer.subarray(0, length));
        }
      }, POLL_INTERVAL_MS);
      lifetime.addEventListener('abort', close);
    },
  };
}
