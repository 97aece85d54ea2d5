import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import { foldName } from '../../../firmware/core/fold-name.ts';
import type { Place } from '../files/names.ts';
import type { Move, Uploads } from '../files/uploads.ts';
import type { UnpackedFile } from './unpack.ts';

async function isSame(path: string, { bytes, checksum }: UnpackedFile): Promise<boolean> {
  if ((await stat(path)).size !== bytes) return false;
  let sum = 0;
  for await (const chunk of createReadStream(path)) sum = crc32(chunk, sum);
  return sum === checksum;
}

async function placeAside(uploads: Uploads, name: string, coming: ReadonlySet<string>): Promise<Place> {
  for (let copy = 1; ; copy++) {
    const place = await uploads.placeFor(
      name.replace(/(\.[^./]*)?$/, ` (before restore${copy > 1 ? ` ${copy}` : ''})$1`),
    );
    if (place.holds === 'nothing' && !coming.has(foldName(place.name))) return place;
  }
}

/** Moves a backup's files in. One that is in the way is kept under another name. Resolves with a note for each such. */
export async function restoreFiles(uploads: Uploads, files: readonly UnpackedFile[]): Promise<string[]> {
  const coming = new Set(files.map(({ name }) => foldName(name)));
  const moves: Move[] = [];
  const notes: string[] = [];
  // Whatever can be refused is found before the first move.
  for (const file of files) {
    const place = await uploads.placeFor(file.name);
    if (place.holds === 'file') {
      if (await isSame(place.path, file)) continue;
      const aside = await placeAside(uploads, place.name, coming);
      moves.push({ from: place.path, to: aside });
      notes.push(`${place.name} differed from the backup's, and is kept as ${aside.name}`);
    }
    moves.push({ from: file.path, to: place });
  }
  await uploads.move(moves);
  return notes;
}
