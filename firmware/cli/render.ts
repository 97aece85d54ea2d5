import { basename, dirname, resolve } from 'node:path';
import { dataDirOf, searchFolders } from '../box/folders.ts';
import { LIMITS } from '../core/limits.ts';
import type { Size } from '../core/picture.ts';
import { catalog } from '../effects/index.ts';
import { quietHost } from '../engine/host.ts';
import { renderFrames } from '../engine/offline.ts';
import { openSoundtrack } from '../media/sound/soundtrack.ts';
import { resizeMatrix } from '../show/edits.ts';
import { type LoadedShow, readShowFile, readUserFile } from '../show/read.ts';
import { parseShow } from '../show/schema.ts';
import { openFrameWriter } from './frame-writers.ts';
import { type Selection, selectionCommand } from './selection.ts';

const SCRIPT_SIZE: Size = { width: 32, height: 16 };

export interface RenderOptions extends Selection {
  readonly size?: Size;
  readonly frames: number;
  readonly seed: number;
  readonly audio?: string;
  readonly out?: string;
  readonly data?: string;
}

async function load(path: string, size: Size | undefined): Promise<LoadedShow> {
  if (/\.jns$/i.test(path)) {
    // A mistyped path must not fall back to an uploaded or built-in script of the same name.
    const file = await readUserFile(path, LIMITS.scriptBytes, () => basename(path));
    return {
      show: parseShow({ matrix: size ?? SCRIPT_SIZE, scenes: [{ name: file, picture: { effect: 'script', file } }] }),
      notes: [],
    };
  }
  const { show, notes } = await readShowFile(path);
  // No device is opened, so a patch that would pass a limit at the new size does not matter.
  return { show: size ? parseShow({ ...resizeMatrix(show, size), devices: [], patch: [] }) : show, notes };
}

export async function render(path: string, options: RenderOptions): Promise<void> {
  const { frames, seed, out } = options;
  const { show } = await load(path, options.size);
  const command = selectionCommand(show, options);
  const quiet = quietHost(searchFolders(dirname(resolve(path)), dataDirOf(options.data)), false);
  const sound = options.audio === undefined ? undefined : openSoundtrack(options.audio);
  const host = sound ? { ...quiet, sound } : quiet;
  // A frame hears the sound that will play while it is shown.
  const advance = (seconds: number): void => sound?.playTo(seconds + 1 / show.matrix.fps);
  const warn = (note: string): void => console.error(`Warning: ${note}`);
  const writer = out === undefined ? undefined : await openFrameWriter(out, show.matrix, frames);
  let index = 0;
  try {
    for await (const picture of renderFrames(show, { catalog, host, seed, command, frames, advance, warn })) {
      await writer?.write(picture, index++);
    }
  } finally {
    sound?.close();
    await writer?.finish();
  }
}
