import { readdir, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { foldName } from '../../core/fold-name.ts';

const IMAGE_NAME = /^[^.].*\.(gif|jpe?g|jfif|png|bmp|tiff?|webp|avif)$/i;

/** Sorts without regard to letter case, and with 2 before 10. */
const sortKey = (name: string): string => name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, '0'));

/** The paths of the images in a folder, or beside a file, whose names start with `prefix`. They are in order of name. */
export async function listImages(path: string, prefix: string): Promise<string[]> {
  const folder = (await stat(path)).isDirectory() ? path : dirname(path);
  const start = foldName(prefix);
  return (await readdir(folder))
    .filter((name) => IMAGE_NAME.test(name) && foldName(name).startsWith(start))
    .map((name) => ({ name, key: sortKey(name) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ name }) => join(folder, name));
}
