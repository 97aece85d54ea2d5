import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import type { Uploads } from '../files/uploads.ts';
import type { UnpackedFile } from './unpack.ts';

async function isSame(path: string, { bytes, checksum }: UnpackedFile): Promise<boolean> {
  if ((await stat(path)).size !== bytes) return false;
  let sum = 0;
  for await (const chunk of createReadStream(path)) sum = crc32(chunk, sum);
  return sum === checksum;
}

async function asideName(uploads: Uploads, name: string): Promise<string> {
  for (let copy = 1; ; copy++) {
    const aside = name.replace(/(\.[^./]*)?$/, ` (before restore${copy > 1 ? ` ${copy}` : ''})$1`);
    if ((await uploads.placeFor(aside)).holds === 'nothing') return aside;
  }
}

/** Moves a backup's files in. One that is in the way is kept under another name. Resolves with a note for each such. */
export async function restoreFiles(uploads: Uploads, files: readonly UnpackedFile[]): Promise<string[]> {
  const moves: { path: string; name: string }[] = [];
  const notes: string[] = [];
  // Whatever can be refused is found before the first move.
  for (const file of files) {
    const { path, name, holds } = await uploads.placeFor(file.name);
    if (holds === 'file') {
      if (await isSame(path, file)) continue;
      const aside = await asideName(uploads, name);
      moves.push({ path, name: aside });
      notes.push(`${name} differed from the backup's, and is kept as ${aside}`);
    }
    moves.push(file);
  }
  for (const { path, name } of moves) await uploads.adopt(path, name);
  return notes;
}
