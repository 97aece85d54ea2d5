/** From floats to whole numbers. WebAssembly's own conversion is slow on x86, so the usual values go round it. */
import { type Code, either, f32, I32, i32, select } from './code.ts';
import { NO_INTEGER } from './host.ts';
import { float } from './locals.ts';

const bitsOf = (value: number): number => new Int32Array(Float32Array.of(value).buffer)[0]!;

/** Added to a whole number of 0 to 2²³, it leaves that number in the low bits of the sum. */
const SHIFTER = 2 ** 23;

const bits = i32.bitsOfF32(float.get);
const small = i32.sub(i32.bitsOfF32(f32.add(f32.trunc(float.get), f32.const(SHIFTER))), i32.const(bitsOf(SHIFTER)));

/** Positive floats are in the order of their bits, and all others come after them. */
const isFrom0Below = (bound: number): Code => i32.ltU(bits, i32.const(bitsOf(bound)));

const any = select(i32.truncSatF32(float.get), i32.const(NO_INTEGER), f32.lt(f32.abs(float.get), f32.const(2 ** 31)));
const WHOLE = either(isFrom0Below(2 ** 23), small, any, I32);
const LEVEL = select(small, select(i32.const(255), i32.const(0), isFrom0Below(2 ** 31)), isFrom0Below(256));

/** Cuts the fraction off, as the processor that Jinx! ran on does. */
export const cut = (value: Code): Code => [float.set(value), WHOLE];

/** Cuts, and limits to 0-255. */
export const cutToLevel = (value: Code): Code => [float.set(value), LEVEL];
