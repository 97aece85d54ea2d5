import { readFile } from 'node:fs/promises';
import { LIMITS } from '../../../firmware/core/limits.ts';
import { guessNote } from '../../../firmware/core/text-encoding.ts';
import { isOfKind } from '../../file-kinds.ts';

/** Says so if the code page of a text file had to be guessed. A larger file is never read as text. */
export async function encodingNote(file: { name: string; path: string; bytes: number }): Promise<string | undefined> {
  if (!isOfKind(file.name, 'text') || file.bytes > LIMITS.scriptBytes) return undefined;
  const note = guessNote(await readFile(file.path));
  return note && `${file.name} is stored. It ${note}`;
}
