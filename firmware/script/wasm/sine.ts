/**
 * Sine and cosine, inline: scripts spend most of their time on them. The angle is split into the nearest entry of a
 * table and a small rest r. Then sin(a + r) = sin a · cos r + cos a · sin r, and the series for r end after r⁴.
 */
import { type Code, either, F32, f32, f64, i32, i64 } from './code.ts';
import { AT, callHost, SINE_STEPS } from './host.ts';
import { double, float, int, square, tangent } from './locals.ts';

const QUARTER = SINE_STEPS / 4;
const STEP_RADIANS = (2 * Math.PI) / SINE_STEPS;
/** 1/π in two parts. The first has 29 bits, so its product with a 32-bit float is exact. */
const PER_PI_HIGH = Math.round(2 ** 30 / Math.PI) / 2 ** 30;
/** The last term is what the double nearest to 1/π lacks. */
const PER_PI_LOW = 1 / Math.PI - PER_PI_HIGH - 1.9678676675182486e-17;

const CONSTANTS = {
  stepsHigh: (PER_PI_HIGH * SINE_STEPS) / 2,
  stepsLow: (PER_PI_LOW * SINE_STEPS) / 2,
  /** Adding this rounds to a whole number, and leaves that number in the low bits of the sum. */
  rounder: 1.5 * 2 ** 52,
  stepRadians: STEP_RADIANS,
  half: 1 / 2,
  sixth: 1 / 6,
  twentyFourth: 1 / 24,
};

/** All from the first quarter, so that the zeros are exact. */
function sineOfStep(step: number): number {
  const inHalf = step % (2 * QUARTER);
  const size = Math.sin(Math.min(inHalf, 2 * QUARTER - inHalf) * STEP_RADIANS);
  return step % SINE_STEPS < 2 * QUARTER ? size : -size;
}

let table: Float64Array | undefined;

/** What belongs at `AT.sines`: a turn and a half of sines, then the constants. Loading those is faster than making them. */
export function sineTable(): Float64Array {
  table ??= Float64Array.of(
    ...Array.from({ length: 6 * QUARTER }, (_, n) => sineOfStep(n)),
    ...Object.values(CONSTANTS),
  );
  return table;
}

const constant = (name: keyof typeof CONSTANTS): Code =>
  f64.load(AT.sines + 8 * (6 * QUARTER + Object.keys(CONSTANTS).indexOf(name)));

/** Of 2³⁰, as a 32-bit float. */
const LARGEST_ANGLE_BITS = (127 + 30) << 23;

/** For the angle in `float`. The cosine is the sine a quarter turn further on. */
function inline(name: 'sin' | 'cos'): Code {
  const first = name === 'cos' ? QUARTER : 0;
  const sine = f64.load(AT.sines + 8 * first, int.get);
  const cosine = f64.load(AT.sines + 8 * (first + QUARTER), int.get);
  // The locals are used twice. Until the rest is known they hold the angle in steps, in two parts, and its rounding.
  const [high, low, rounded, rest] = [square, tangent, double, double];
  const bend = f64.mul(sine, f64.sub(f64.mul(square.get, constant('twentyFourth')), constant('half')));
  const fromTable = [
    high.set(f64.mul(double.tee(f64.fromF32(float.get)), constant('stepsHigh'))),
    low.set(f64.mul(double.get, constant('stepsLow'))),
    rounded.set(f64.add(f64.add(high.get, low.get), constant('rounder'))),
    int.set(i32.shl(i32.and(i32.lowOfI64(i64.bitsOfF64(rounded.get)), i32.const(SINE_STEPS - 1)), i32.const(3))),
    rest.set(f64.add(f64.sub(high.get, f64.sub(rounded.get, constant('rounder'))), low.get)),
    rest.set(f64.mul(rest.get, constant('stepRadians'))),
    square.set(f64.mul(rest.get, rest.get)),
    tangent.set(f64.mul(rest.get, cosine)),
    f32.fromF64(
      f64.add(f64.add(sine, tangent.get), f64.mul(square.get, f64.sub(bend, f64.mul(tangent.get, constant('sixth'))))),
    ),
  ];
  // One comparison leaves huge angles, NaN and the two zeros, whose sign would be lost, to JavaScript.
  const sizeLess1 = i32.sub(i32.shl(i32.bitsOfF32(float.get), i32.const(1)), i32.const(1));
  return either(i32.ltU(sizeLess1, i32.const(LARGEST_ANGLE_BITS << 1)), fromTable, callHost(name, float.get), F32);
}

const SINE = inline('sin');
const COSINE = inline('cos');

export const sin = (angle: Code): Code => [float.set(angle), SINE];
export const cos = (angle: Code): Code => [float.set(angle), COSINE];
