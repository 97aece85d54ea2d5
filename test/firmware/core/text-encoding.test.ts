import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { parseJson } from '../../../firmware/core/json.ts';
import { decodeText } from '../../../firmware/core/text-encoding.ts';

describe('text', () => {
  it.each([
    ['utf-8', false, 'Grüße 日本'],
    ['utf-8', true, 'Grüße 日本'],
    ['utf-16le', true, '日本 Grüße'],
    ['utf-16be', true, '日本 Grüße'],
    ['utf-16le', false, 'Grüße'],
    ['utf-16be', false, 'Grüße'],
    ['windows-1252', false, 'Größe “5 €” à côté'],
    ['windows-1251', false, 'С Новым годом - Firework'],
  ])('reads %s (mark: %s)', (encoding, addBOM, text) => {
    expect(decodeText(iconv.encode(`${text}\r\nb\rc\n`, encoding, { addBOM }))).toBe(`${text}\nb\nc\n`);
  });
});

it('keeps UTF-8 that has a stray byte', () => {
  expect(decodeText(Buffer.concat([Buffer.from('Grüße '), Buffer.of(0xe4), Buffer.from(' 5')]))).toBe('Grüße \ufffd 5');
});

describe('JSON', () => {
  it('allows comments and trailing commas', () => {
    expect(parseJson('// wall\n{ "a": [1, 2,], /* later */ "b": "//", }')).toEqual({ a: [1, 2], b: '//' });
  });

  it.each([
    ['{\n  "a": 1\n  "b": 2\n}', 'line 3, column 3: not valid JSON (comma expected)'],
    ['  ', 'expected JSON, but it is empty'],
    ['['.repeat(100_000), 'nested too deeply'],
  ])('names the fault (%#)', (text, message) => {
    expect(() => parseJson(text)).toThrow(message);
  });

  it('reads or refuses any cut of a document', () => {
    fc.assert(
      fc.property(fc.json(), fc.nat(), (text, cut) => {
        expect(JSON.stringify(parseJson(`${text} // end`))).toBe(JSON.stringify(JSON.parse(text)));
        expect(() => parseJson(`[${text.slice(0, cut % text.length)}`.replace(/]\s*$/, ''))).toThrow(/not valid JSON/);
      }),
    );
  });
});
