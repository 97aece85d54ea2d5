import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { effects } from '../../firmware/effects/index.ts';
import { effectsPage } from '../../tools/docs/effects-page.ts';

it('has docs/effects.md as the declarations are; `npm run docs` writes it', () => {
  expect(readFileSync('docs/effects.md', 'utf8')).toBe(effectsPage());
});

it('has a picture of each effect, and no others', () => {
  expect(readdirSync('docs/effects').sort()).toEqual(effects.map(({ id }) => `${id}.png`).sort());
});

it('finds words for the values of every parameter', () => {
  expect(effectsPage()).not.toMatch(/undefined|\[object|\| +\|$/m);
});
