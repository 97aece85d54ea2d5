/** A piece of one line of a script. */
export interface Span {
  readonly text: string;
  readonly line: number;
  /** Of its first character, from 1. */
  readonly column: number;
}

/** The characters from `from` up to `to`, without the blanks round them. */
export function part({ text, line, column }: Span, from: number, to: number = text.length): Span {
  const piece = text.slice(from, to);
  const trimmed = piece.trimStart();
  return { text: trimmed.trimEnd(), line, column: column + from + piece.length - trimmed.length };
}

/** Blanks and letter case do not count in a name. */
export const nameOf = (text: string): string => text.replace(/\s/g, '').toLowerCase();

/** Word processors curl the quotes of whatever is pasted through them. */
export const QUOTES = '"“”„';

/** The positions of any of `marks` outside quotes. */
export function* outsideQuotes(text: string, marks: string): Generator<number> {
  let isQuoted = false;
  for (let i = 0; i < text.length; i++) {
    if (QUOTES.includes(text[i]!)) isQuoted = !isQuoted;
    else if (!isQuoted && marks.includes(text[i]!)) yield i;
  }
}

/** Splits at the commas outside quotes and brackets. Brackets that do not pair up are left to the argument's reader. */
export function splitArguments(span: Span): Span[] {
  const { text } = span;
  const commas: number[] = [];
  const outerCommas: number[] = [];
  let depth = 0;
  for (const at of outsideQuotes(text, '()[],')) {
    if (text[at] !== ',') depth += '(['.includes(text[at]!) ? 1 : -1;
    else {
      commas.push(at);
      if (depth === 0) outerCommas.push(at);
    }
  }
  const ends = [...(depth === 0 ? outerCommas : commas), text.length];
  const parts = ends.map((end, index) => part(span, (ends[index - 1] ?? -1) + 1, end));
  return parts.at(-1)!.text === '' ? parts.slice(0, -1) : parts;
}

const QUOTED_CHARACTERS = 40;

/** A piece of the script as it appears in a message. */
export function quote(text: string): string {
  const shown = text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}…` : text;
  return `"${shown.replace(/\p{Cc}/gu, ' ')}"`;
}
