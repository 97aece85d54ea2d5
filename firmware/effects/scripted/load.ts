import { readFile, stat } from 'node:fs/promises';
import { Refusal } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import { decodeCharacters } from '../../core/text-encoding.ts';
import type { Diagnostic } from '../../script/diagnostics.ts';
import type { Executable } from '../../script/run/machine.ts';
import { parse } from '../../script/syntax/parse.ts';
import { compile } from '../../script/wasm/compile.ts';
import { finishBetweenFrames } from './turns.ts';

/** Recent scripts stay compiled, so a scene that comes round again starts at once and with optimised code. */
const KEPT_SCRIPTS = 16;
/** In all. Compiled code is many times as large as its text. */
const KEPT_CHARACTERS = LIMITS.scriptBytes;

export interface Compiled {
  /** Missing if an error keeps the script from starting. */
  readonly executable: Executable | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

const recent = new Map<string, Promise<Compiled>>();

function remember(source: string, compiled: Promise<Compiled>): void {
  recent.delete(source);
  recent.set(source, compiled);
  let characters = 0;
  for (const [index, kept] of [...recent.keys()].reverse().entries()) {
    characters += kept.length;
    if (index >= KEPT_SCRIPTS || characters > KEPT_CHARACTERS) recent.delete(kept);
  }
}

async function compileSource(source: string): Promise<Compiled> {
  const { program, diagnostics } = await finishBetweenFrames(parse(source));
  if (!program) return { executable: undefined, diagnostics };
  const { bytes, plan } = await finishBetweenFrames(compile(program));
  return { executable: { module: await WebAssembly.compile(bytes), plan }, diagnostics };
}

/** Reads and compiles a script, without holding up a frame. */
export async function loadScript(path: string): Promise<Compiled> {
  const found = await stat(path);
  if (!found.isFile()) throw new Refusal('it is not a file');
  if (found.size > LIMITS.scriptBytes) {
    throw new Refusal(`larger than the limit of ${LIMITS.scriptBytes / 2 ** 20} MB`, 'too-large');
  }
  const source = decodeCharacters(await readFile(path));
  const compiled = recent.get(source) ?? compileSource(source);
  remember(source, compiled);
  return compiled;
}
