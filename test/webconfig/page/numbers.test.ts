import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decimal } from '../../../firmware/core/params.ts';
import { numberFault, parseNumber } from '../../../webconfig/page/form/numbers.ts';

test('a number reads the same with a point or a comma', () => {
  const property = fc.property(fc.integer({ min: -1e9, max: 1e9 }), (thousandths) => {
    const text = String(thousandths / 1000);
    expect(parseNumber(text)).toBe(thousandths / 1000);
    expect(parseNumber(` ${text.replace('.', ',')} `)).toBe(thousandths / 1000);
  });
  fc.assert(property, { seed: 1 });
});

test('the page takes exactly what the box takes', () => {
  const typed = fc.string({ unit: fc.constantFrom(...'0159.,-+ ex'), maxLength: 5 });
  const property = fc.property(typed, (text) => {
    expect(numberFault(text, { min: -5, max: 100 }) === undefined).toBe(decimal(-5, 100).safeParse(text).success);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('a separator of thousands is refused rather than read as a decimal one', () => {
  const baud = { min: 1, max: 12_000_000, whole: true };
  for (const text of ['250,000', '250.000'])
    expect(numberFault(text, baud)).toBe('Enter a whole number from 1 up to 12000000.');
  expect(numberFault('250000', baud)).toBeUndefined();
});
