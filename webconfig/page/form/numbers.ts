/** Numbers as people type them. */

export interface NumberRule {
  readonly min?: number;
  readonly max?: number;
  readonly whole?: boolean;
}

/** With a decimal point or a decimal comma. `undefined` if it is no number. */
export function parseNumber(text: string): number | undefined {
  return /^\s*[-+]?(\d+[.,]?\d*|[.,]\d+)\s*$/.test(text) ? Number(text.replace(',', '.')) : undefined;
}

/** What to type instead, if the text breaks the rule. */
export function numberFault(text: string, { min, max, whole }: NumberRule): string | undefined {
  const value = parseNumber(text);
  // "250,000" baud is not 250, so a whole number may hold no separator at all.
  const fits =
    value !== undefined && value >= (min ?? value) && value <= (max ?? value) && !(whole && /[.,]/.test(text));
  if (fits) return undefined;
  const range = `${min === undefined ? '' : ` from ${min}`}${max === undefined ? '' : ` up to ${max}`}`;
  return `Enter a ${whole ? 'whole ' : ''}number${range}.`;
}
