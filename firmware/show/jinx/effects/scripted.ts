import type { Fields } from '../fields.ts';
import type { Converters } from './converter.ts';

const PAIRS_AT = 283;
const MOST_PAIRS = 10;
const UNUSED_KEY = -1;

/** The shortest decimal that is the same 32-bit float, so that 0.1 is stored as 0.1. */
function shortest(value: number): number {
  const roundings = Array.from({ length: 9 }, (_, index) => Number(value.toPrecision(index + 1)));
  return roundings.find((rounded) => Math.fround(rounded) === value) ?? value;
}

/** Each value follows a key that means nothing outside Jinx!, so they go by position. */
function configValues(fields: Fields): number[] {
  const values: number[] = [];
  for (let at = PAIRS_AT; values.length < MOST_PAIRS && fields.int(at) !== UNUSED_KEY; at += 8) {
    const value = fields.float(at + 4);
    values.push(Number.isFinite(value) ? shortest(value) : 0);
  }
  return values;
}

export const scriptedConverters: Converters = {
  22: (fields) => ({
    effect: 'script',
    file: fields.path(0),
    config: configValues(fields),
    color: fields.pick(255, [undefined, 'auto', 'sync']) ?? '#ffffff',
    trigger: fields.trigger(259, 263),
    levels: fields.flag(363),
    autoGain: fields.flag(367),
  }),
};
