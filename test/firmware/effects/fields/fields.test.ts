import { describe, expect, it } from 'vitest';
import { blue, green, hue, red, toHex } from '../../../../firmware/core/color.ts';
import { COLOR_SCROLL_STYLES } from '../../../../firmware/effects/fields/color-scroll.ts';
import { playPicture } from '../../../support/playing.ts';

const SIZE = { width: 48, height: 24 };
const light = (color) => red(color) + green(color) + blue(color);
const rowLight = (picture, y) =>
  picture.pixels.subarray(y * 48, y * 48 + 48).reduce((sum, color) => sum + light(color), 0) / 48;
const distance = (a, b) => Math.max(...[red, green, blue].map((part) => Math.abs(part(a) - part(b))));

describe('Color Scroll', () => {
  it('moves its bands towards the left, or the right in reverse', async () => {
    for (const [reverse, index] of [
      [false, 70],
      [true, 30],
    ]) {
      const picture = await playPicture({ effect: 'color-scroll', reverse }, SIZE).next(11);
      expect(distance(picture.get(10, 5), hue(index / 256))).toBeLessThan(8);
    }
  });

  it('has a picture of its own for each style', async () => {
    const pictures = new Set();
    for (const style of COLOR_SCROLL_STYLES)
      pictures.add((await playPicture({ effect: 'color-scroll', style }, SIZE).next()).pixels.join());
    expect(pictures.size).toBe(10);
  });
});

describe('Plasma', () => {
  it.each([10, 25 * 86_400 * 365])('follows the measured formula at step %i', (step) => {
    const { player } = playPicture({ effect: 'plasma' }, SIZE);
    player.render(0);
    const picture = player.render(step / 25);
    const t = (step + 1) / 2;
    const d = (2.55 + 0.764 * 30) * (0.55 + 0.065 * Math.sqrt(48));
    const errors = Array.from(picture.pixels, (color, i) => {
      const [x, y] = [i % 48, Math.floor(i / 48)];
      const phases = [
        (x + t) / d,
        (x * Math.sin(t / 20) + y * Math.cos(t / 30) + t) / d,
        (1.41 * Math.hypot(x, y)) / d + t / 5,
      ];
      return distance(color, hue(phases.reduce((sum, phase) => sum + Math.abs(Math.sin(phase)), 0) / 3));
    });
    // One percent of the palette.
    expect(Math.max(...errors)).toBeLessThanOrEqual(15);
  });
});

describe('Fire', () => {
  it('starts cold, rises, and keeps most of its heat to the top', async () => {
    const { next } = playPicture({ effect: 'fire' }, SIZE);
    expect(rowLight(await next(5), 10)).toBe(0);
    const picture = await next(60);
    expect(rowLight(picture, 21)).toBeGreaterThan(280);
    expect(rowLight(picture, 1) / rowLight(picture, 21)).toSatisfy((share) => share > 0.45 && share < 0.9);
  });
});

describe('Metaballs', () => {
  it('keeps its one ball inside the matrix, moving, in its colour', async () => {
    const { next } = playPicture({ effect: 'metaballs', amount: 0, color: '#00ff00' }, SIZE);
    const centres = new Set();
    for (let frame = 0; frame < 100; frame++) {
      const { pixels } = await next();
      const brightest = Math.max(...pixels);
      expect(toHex(brightest)).toMatch(/^#00[c-f].00$/);
      centres.add(pixels.indexOf(brightest));
    }
    expect(centres.size).toBeGreaterThan(50);
  });
});

it.each(['color', 'color-scroll', 'plasma', 'fire', 'metaballs'])('%s lights any shape of matrix', async (effect) => {
  for (const [width, height] of [
    [1, 1],
    [300, 1],
    [1, 300],
    [4096, 64],
  ]) {
    const { next, player } = playPicture({ effect }, { width, height });
    expect((await next(3)).pixels.some(Boolean)).toBe(true);
    expect(player.failures()).toEqual([]);
  }
});
