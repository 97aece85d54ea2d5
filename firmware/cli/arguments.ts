import { InvalidArgumentError } from 'commander';
import type { Size } from '../core/picture.ts';

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Expected a whole number from ${min} to ${max}.`);
  };
}

/** The limits are those of any show, and are checked with it. */
export function size(text: string): Size {
  const match = /^(\d+)[x×](\d+)$/i.exec(text.trim());
  if (!match) throw new InvalidArgumentError('Expected a width and height, such as 32x16.');
  return { width: Number(match[1]), height: Number(match[2]) };
}
