/** Puts functions together into a module in WebAssembly's binary format. */
import type { Work } from '../work.ts';
import { type Code, flatten, unsigned } from './code.ts';

export const PAGE_BYTES = 65_536;

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 };
const KIND = { function: 0, memory: 2 };

export interface Signature {
  readonly params: readonly number[];
  readonly results: readonly number[];
}

export interface Definition {
  readonly signature: Signature;
  /** From `encodeBody`. */
  readonly body: Uint8Array;
  /** The name under which it is exported. */
  readonly name: string;
}

const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const text = (name: string): Code => list([...new TextEncoder().encode(name)]);

function section(id: number, items: readonly Code[]): Code {
  return [id, list([...flatten(list(items))])];
}

/** `locals` has the type of each. */
export function encodeBody(locals: readonly number[], code: Code): Uint8Array {
  return flatten([list(locals.map((type) => [1, type])), code, 0x0b]);
}

/**
 * The module imports `host.memory` and the functions `host.<name>`, which are numbered before those that it defines.
 * Fixed addresses below `leastMemoryBytes` need no check of their bounds.
 */
export function* encodeModule(
  imports: Readonly<Record<string, Signature>>,
  definitions: readonly Definition[],
  leastMemoryBytes: number,
): Work<Uint8Array<ArrayBuffer>> {
  const imported = Object.entries(imports);
  const types = [...new Set([...Object.values(imports), ...definitions.map(({ signature }) => signature)])];
  const typeOf = (signature: Signature): Code => unsigned(types.indexOf(signature));
  const bodies = [
    flatten(unsigned(definitions.length)),
    ...definitions.flatMap(({ body }) => [flatten(unsigned(body.length)), body]),
  ];
  const bodyBytes = bodies.reduce((sum, { length }) => sum + length, 0);
  const head = flatten([
    HEADER,
    section(
      SECTION.types,
      types.map(({ params, results }) => [0x60, list(params), list(results)]),
    ),
    section(SECTION.imports, [
      [text('host'), text('memory'), KIND.memory, 0, unsigned(Math.ceil(leastMemoryBytes / PAGE_BYTES))],
      ...imported.map(([name, signature]) => [text('host'), text(name), KIND.function, typeOf(signature)]),
    ]),
    section(
      SECTION.functions,
      definitions.map(({ signature }) => typeOf(signature)),
    ),
    section(
      SECTION.exports,
      definitions.map(({ name }, index) => [text(name), KIND.function, unsigned(imported.length + index)]),
    ),
    [SECTION.code, unsigned(bodyBytes)],
  ]);
  const bytes = new Uint8Array(head.length + bodyBytes);
  let at = 0;
  for (const piece of [head, ...bodies]) {
    yield bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}
