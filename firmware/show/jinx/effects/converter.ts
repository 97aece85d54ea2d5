import type { Size } from '../../../core/picture.ts';
import type { Fields } from '../fields.ts';

export interface Conversion {
  /** Of the generator's region. */
  readonly size: Size;
  /** Tells the user of something that does not carry over. */
  note(sentence: string): void;
}

/**
 * Turns the parameter block of one Jinx! effect into one of our generators. It need not check ranges: a number is
 * brought into its range afterwards, and any other value that is refused falls back to its default.
 */
export type Converter = (fields: Fields, conversion: Conversion) => { effect: string; [param: string]: unknown };

/** By the id that Jinx! stores. */
export type Converters = Readonly<Record<number, Converter>>;
