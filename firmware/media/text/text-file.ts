import { readFile, stat } from 'node:fs/promises';
import { stripVTControlCharacters } from 'node:util';
import { Refusal } from '../../core/errors.ts';
import type { Files } from '../../core/host.ts';
import { decodeText } from '../../core/text-encoding.ts';

export const FILE_LINES = ['first', 'last', 'all'] as const;

const LARGEST_FILE_MB = 1;

/** Empty lines at the start and the end, spaces round a line and the colour codes of a terminal do not count. */
export async function readTextFile(name: string, lines: (typeof FILE_LINES)[number], files: Files): Promise<string> {
  const path = await files.find(name);
  const stats = await stat(path);
  if (!stats.isFile()) throw new Refusal(`${name} is not a file; choose a text file`);
  if (stats.size > LARGEST_FILE_MB * 2 ** 20) {
    throw new Refusal(`${name} is larger than the limit of ${LARGEST_FILE_MB} MB for a text file`, 'too-large');
  }
  const text = stripVTControlCharacters(decodeText(await readFile(path))).trim();
  if (text.includes('\0')) throw new Refusal(`${name} is not plain text; save it as a .txt file`);
  const all = text.split('\n');
  const chosen = { first: all.slice(0, 1), last: all.slice(-1), all }[lines];
  return chosen.map((line) => line.trim()).join('\n');
}
