import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { figureEffects } from '../../../../firmware/effects/figures/index.ts';
import { LINE_MODES } from '../../../../firmware/effects/figures/simple-lines.ts';
import { playPicture } from '../../../support/playing.ts';

const YEAR_SECONDS = 365 * 86_400;

const pictures = [
  ...figureEffects.map(({ id }) => ({ effect: id })),
  ...LINE_MODES.slice(1).map((mode) => ({ effect: 'simple-lines', mode })),
  { effect: 'expanding-shapes', shape: 'text', text: '█', font: 'Arial' },
  { effect: 'text', wave: true },
];

/** A number for each of some frames that follow each other. It is 0 for black. */
async function film(player, fromSeconds, frames) {
  const sums = [];
  for (let frame = 0; frame < frames; frame++) {
    const seconds = fromSeconds + frame / 25;
    await player.prepare(seconds);
    const { pixels } = player.render(seconds);
    let sum = 0;
    for (let i = 0; i < pixels.length; i++) sum += pixels[i] * (i + 1);
    sums.push(sum);
  }
  expect(player.failures()).toEqual([]);
  return sums;
}

describe.each(pictures)('%j', (picture) => {
  it.each([
    [1, 1, 60],
    [300, 1, 60],
    [1, 300, 60],
    [4096, 64, 12],
    [512, 512, 12],
  ])('lights %i x %i', async (width, height, frames) => {
    // Text would still be outside the largest matrices after a few frames.
    const still = picture.effect === 'text' && { movement: 'still', text: '█', size: 60, waveHeight: 1, font: 'Arial' };
    const { player } = playPicture({ ...picture, ...still }, { width, height });
    expect(Math.max(...(await film(player, 0, frames)))).toBeGreaterThan(0);
  });

  it('still moves after a year at top speed', async () => {
    const { player } = playPicture({ ...picture, speed: 50 }, { width: 24, height: 12 });
    await film(player, 0, 1);
    expect(new Set(await film(player, YEAR_SECONDS, 30)).size).toBeGreaterThan(picture.effect === 'strobe' ? 1 : 10);
  });

  it('gives the same frames for the same seed', async () => {
    const play = () => film(playPicture(picture, { seed: 7 }).player, 0, 20);
    expect(await play()).toEqual(await play());
  });
});

function anyValue(schema) {
  if (schema.enum) return fc.constantFrom(...schema.enum);
  if (schema.type === 'boolean') return fc.boolean();
  if (schema.words) return fc.constantFrom('#ffffff', ...schema.words);
  return schema.type === 'integer' ? fc.integer({ min: schema.minimum, max: schema.maximum }) : fc.constant(undefined);
}

it.each(figureEffects)('$label draws only true colours with any settings', async ({ id, params }) => {
  const { properties } = z.toJSONSchema(z.object(params), { io: 'input', unrepresentable: 'any' });
  const settings = fc.record(
    Object.fromEntries(Object.entries(properties).map(([key, each]) => [key, anyValue(each)])),
  );
  const side = fc.integer({ min: 1, max: 20 });
  const matrix = fc.record({ width: side, height: side, pixelStep: fc.integer({ min: 1, max: 4 }) });
  const property = fc.asyncProperty(settings, matrix, async (values, size) => {
    const { player } = playPicture({ effect: id, ...values }, size);
    await film(player, 0, 15);
    expect(Math.max(...player.picture.pixels)).toBeLessThanOrEqual(0xffffff);
    player.dispose();
  });
  await fc.assert(property, { numRuns: 25 });
});
