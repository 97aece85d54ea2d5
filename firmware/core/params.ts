/**
 * The words in which effects, drivers and settings declare their parameters. A declaration gives validation and
 * defaults directly, and the page's forms and the tables in the docs by way of `z.toJSONSchema`.
 */
import * as z from 'zod';

/** Which control the page shows, where the JSON type does not tell. */
export type Widget =
  | 'slider'
  | 'color'
  | 'paint'
  | 'lines'
  | 'file'
  | 'font'
  | 'trigger'
  | 'secret'
  | 'serial-port'
  | 'camera'
  | 'script-config'
  | 'artnet-universe';

export type FileKind = 'script' | 'image' | 'video' | 'recording' | 'text' | 'font';

export type Param<Value> = z.ZodType<Value, unknown>;

/** Accepts a number in quotes too, with a decimal point or comma. */
function readNumber(value: unknown): unknown {
  const isNumeral = typeof value === 'string' && /^\s*[-+]?(\d+[.,]?\d*|[.,]\d+)\s*$/.test(value);
  return isNumeral ? Number(value.replace(',', '.')) : value;
}

export function decimal(min: number, max: number): Param<number> {
  const error = `expected a number from ${min} to ${max}`;
  return z.preprocess(readNumber, z.number({ error }).min(min, { error }).max(max, { error }));
}

export function whole(min: number, max: number): Param<number> {
  const error = `expected a whole number from ${min} to ${max}`;
  return z.preprocess(readNumber, z.int({ error }).min(min, { error }).max(max, { error }));
}

/** One of some words, in any letter case. */
export function oneOf<const Word extends string>(words: readonly Word[]): Param<Word> {
  const spell = (value: unknown): unknown =>
    (typeof value === 'string' && words.find((word) => word.toLowerCase() === value.trim().toLowerCase())) || value;
  return z.preprocess(spell, z.enum(words as Word[], { error: `expected one of ${words.join(', ')}` }));
}

/** `#rrggbb`, or one of `words`. `#rgb` and capitals are put into that form. */
export function hexColor(words: readonly string[] = []): Param<string> {
  const spell = (value: unknown): unknown =>
    typeof value === 'string'
      ? value
          .trim()
          .toLowerCase()
          .replace(/^#(\w)(\w)(\w)$/, '#$1$1$2$2$3$3')
      : value;
  const error = `expected ${['a colour such as "#ff8000"', ...words].join(' or ')}`;
  const pattern = new RegExp(`^(${['#[0-9a-f]{6}', ...words].join('|')})$`);
  return z.preprocess(spell, z.string({ error }).regex(pattern, { error }));
}

/** Gives a parameter its default, its label on the page and the help beside it. */
export function param<Value>(
  type: Param<Value>,
  initial: Value,
  title: string,
  description?: string,
  form: { widget?: Widget; [hint: string]: unknown } = {},
): Param<Value> {
  const withDefault = type.default(initial as z.util.NoUndefined<Value>);
  return withDefault.meta({ title, ...(description && { description }), ...form, default: initial });
}

export function slider(min: number, max: number, initial: number, title: string, help?: string): Param<number> {
  return param(whole(min, max), initial, title, help, { widget: 'slider' });
}

export function flag(initial: boolean, title: string, help?: string): Param<boolean> {
  return param(z.boolean(), initial, title, help);
}

export function choice<const Word extends string>(
  words: readonly Word[],
  initial: NoInfer<Word>,
  title: string,
  help?: string,
): Param<Word> {
  return param(oneOf(words), initial, title, help);
}

export function text(initial: string, title: string, help?: string, widget?: Widget): Param<string> {
  return param(z.string(), initial, title, help, widget && { widget });
}

/** The name of a file beside the show or in the data folder. Empty means that none is chosen. */
export function file(kind: FileKind, title: string, help?: string): Param<string> {
  return param(z.string().max(1024), '', title, help, { widget: 'file', kind });
}

/** A fixed colour. */
export function color(initial: string, title: string, help?: string): Param<string> {
  return param(hexColor(), initial, title, help, { widget: 'color' });
}

const CYCLES_HELP = '"auto" walks the hue circle, and "sync" does so in step with other generators.';

/** A fixed colour or a colour cycle. `context.paint` turns it into colours. */
export function paint(initial: string, title = 'Colour'): Param<string> {
  const words = ['auto', 'sync'];
  return param(hexColor(words), initial, title, CYCLES_HELP, { widget: 'paint', words });
}

/** A `paint` that can also give each object a colour by chance. */
export function objectPaint(initial: string, title = 'Colour'): Param<string> {
  const words = ['auto', 'sync', 'random', 'random-basic'];
  const help = `${CYCLES_HELP} "random" gives each object any colour, and "random-basic" one of six.`;
  return param(hexColor(words), initial, title, help, { widget: 'paint', words });
}
