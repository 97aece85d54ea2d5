/** What compiled code and the machine that runs it agree on: the layout of memory, and the functions that it may call. */
import { BUDGETS } from '../budgets.ts';
import { type Code, call, F32, I32 } from './code.ts';
import type { Signature } from './module.ts';

/** In a turn. */
export const SINE_STEPS = 2048;

/** Byte addresses. The picture follows the slots, and the arrays' elements follow the picture. */
export const AT = {
  /** The operations that may still be done before the code has to come back. */
  fuel: 0,
  /** The size of the picture. It is 0 by 0 in `:init`, so that nothing is drawn there. */
  width: 4,
  height: 8,
  /** The address of the picture. */
  picture: 12,
  /** The bytes in use on the stack of `gosub`. */
  stackBytes: 16,
  sines: 32,
  stack: 32_768,
  /** Four bytes for each variable. An array has its length and then its address. */
  slots: 32_768 + BUDGETS.gosubDepth * 4,
} as const;

/** A position in compiled code is the number of a function, then this many bits for a block in it. */
export const BLOCK_BITS = 7;
/** The position after `end`. */
export const DONE = -1;

/** What cutting to a whole number makes of NaN and of anything beyond 32 bits. */
export const NO_INTEGER = -(2 ** 31);

export const STOPS = { unbalanced: 0, tooDeep: 1 } as const;

const ints = (count: number): Signature => ({ params: Array(count).fill(I32), results: [I32] });
const floats = (count: number): Signature => ({ params: Array(count).fill(F32), results: [F32] });

/** `run/machine.ts` has the meaning of the parameters. Those that draw give back the operations that it took. */
export const IMPORTS = {
  sin: floats(1),
  cos: floats(1),
  asin: floats(1),
  acos: floats(1),
  power: floats(2),
  rnd: ints(1),
  hsv2rgb: ints(3),
  hsl2rgb: ints(3),
  load: { params: [I32, I32], results: [F32] },
  store: { params: [I32, I32, F32, I32], results: [] },
  stop: { params: [I32, I32], results: [] },
  clear: ints(0),
  fade: { params: [F32], results: [I32] },
  scroll: ints(2),
  line: ints(5),
  rect: ints(6),
  circle: ints(6),
  text: ints(7),
} satisfies Record<string, Signature>;

export type ImportName = keyof typeof IMPORTS;

const NAMES = Object.keys(IMPORTS);

export const callHost = (name: ImportName, ...operands: Code[]): Code => call(NAMES.indexOf(name), ...operands);
