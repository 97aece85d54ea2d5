import { readFile, stat } from 'node:fs/promises';
import { codeOf, messageOf, Refusal } from '../core/errors.ts';
import { parseJson } from '../core/json.ts';
import { LIMITS } from '../core/limits.ts';
import type { Show } from '../core/show.ts';
import { decodeText, guessNote } from '../core/text-encoding.ts';
import { importJinx, isJinxShow } from './jinx/import.ts';
import { parseShow } from './schema.ts';

export interface LoadedShow {
  readonly show: Show;
  /** What did not carry over from Jinx!, or had to be guessed, a sentence each. */
  readonly notes: readonly string[];
}

const tooLarge = (limitBytes: number): Refusal =>
  new Refusal(`larger than the limit of ${limitBytes / 2 ** 20} MB`, 'too-large');

/** Reads our JSON, a `.jnx` or an `autosave.dat`, whichever the bytes are. */
export function readShow(bytes: Uint8Array): LoadedShow {
  if (bytes.length > LIMITS.showBytes) throw tooLarge(LIMITS.showBytes);
  if (isJinxShow(bytes)) return importJinx(bytes);
  const text = decodeText(bytes);
  if (!/^\s*([{[/]|$)/.test(text)) {
    throw new Refusal(
      'not a show: expected Wallflower\'s JSON, which starts with "{", or a Jinx! file, which starts with "JNX!"',
    );
  }
  const guess = guessNote(bytes);
  return { show: parseShow(parseJson(text)), notes: guess ? [`The file ${guess}`] : [] };
}

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'this is a folder; expected a file',
  EACCES: 'there is no permission to read it',
};

/** Reads a file that the user named. Every fault, those of `parse` too, becomes a `Refusal` that names the file. */
export async function readUserFile<Value>(
  path: string,
  limitBytes: number,
  parse: (bytes: Uint8Array) => Value,
): Promise<Value> {
  try {
    if ((await stat(path)).size > limitBytes) throw tooLarge(limitBytes);
    return parse(await readFile(path));
  } catch (error) {
    if (error instanceof Refusal)
      throw new Refusal(
        error.faults.map((fault) => `${path}: ${fault}`),
        error.code,
      );
    const code = codeOf(error);
    throw code ? new Refusal(`${path}: ${CAUSES[code] ?? messageOf(error)}`) : error;
  }
}

export function readShowFile(path: string): Promise<LoadedShow> {
  return readUserFile(path, LIMITS.showBytes, readShow);
}
