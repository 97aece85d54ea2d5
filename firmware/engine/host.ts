import type { Host } from '../core/host.ts';
import type { Sound } from '../core/sound.ts';
import { createFiles } from '../media/files.ts';

const SILENCE: Sound = { band: () => 0, rms: () => 0, triggerLevel: () => 0, triggered: () => false };

/** A host with files and the time of day, but with no sound and no network. */
export function quietHost(folders: readonly string[], live: boolean): Host {
  return {
    live,
    files: createFiles(() => folders),
    sound: { listen: () => SILENCE },
    streams: { open() {} },
    epochMs: Date.now,
  };
}
