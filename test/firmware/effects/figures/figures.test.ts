import { describe, expect, it } from 'vitest';
import { OUTLINES } from '../../../../firmware/effects/figures/shapes/outlines.ts';
import { art, extent, litPixels, redsOfRow } from '../../../support/pixels.ts';
import { playPicture } from '../../../support/playing.ts';

const WALL = { width: 48, height: 24 };
const white = (effect, params, options) =>
  playPicture({ effect, color: '#ffffff', ...params }, { ...WALL, ...options });

/** What `read` makes of each of the next frames. */
async function collect(playing, frames, read) {
  const seen = [];
  while (seen.length < frames) seen.push(read(await playing.next()));
  return seen;
}

/** A room in which the test decides what is heard. */
function room() {
  const heard = { loud: false, band: () => 0 };
  const sound = { triggered: () => heard.loud, band: (low, high) => heard.band(low, high) };
  return { heard, host: { sound: { listen: () => sound } } };
}

const level = (picture) => picture.pixels[0] & 255;
const litCount = (picture) => litPixels(picture).length;
const mean = (numbers) => numbers.reduce((sum, each) => sum + each) / numbers.length;

describe('Strobe', () => {
  it('is lit, fades and is dark in turn', async () => {
    const levels = await collect(white('strobe', { on: 2, decay: 2, off: 1 }), 7, level);
    expect(levels).toEqual([255, 255, 170, 85, 0, 255, 255]);
  });

  it('is lit while the trigger holds', async () => {
    const { heard, host } = room();
    const strobe = white('strobe', { trigger: { enabled: true } }, { host });
    expect(await collect(strobe, 3, level)).toEqual([0, 0, 0]);
    heard.loud = true;
    expect(await collect(strobe, 4, level)).toEqual([255, 255, 255, 255]);
  });
});

describe('Radar', () => {
  const strip = (params, options) =>
    collect(white('radar', params, { width: 4, height: 1, ...options }), 7, (picture) => art(picture)[0]);

  it.each([
    [{ direction: 'right' }, '#... .#.. ..#. ...# #... .#.. ..#.'],
    [{ direction: 'left' }, '#... ...# ..#. .#.. #... ...# ..#.'],
    [{ direction: 'right', thickness: 25 }, '##.. .##. ..## ...# #... ##.. .##.'],
    [{ direction: 'right-and-left', thickness: 25 }, '##.. .##. ..## .##. ##.. .##. ..##'],
    [{ direction: 'right', offset: 100 }, '...# #... .#.. ..#. ...# #... .#..'],
  ])('sweeps with %j', async (params, frames) => {
    expect((await strip(params)).join(' ')).toBe(frames);
  });

  it('moves by the pixel step and leaves an even trail', async () => {
    const picture = await white('radar', { trail: 50 }, { width: 8, height: 1, pixelStep: 3 }).next(2);
    expect(redsOfRow(picture, 0)).toEqual([0, 51, 102, 153, 204, 255, 0, 0]);
  });

  it('keeps a trail that is longer than there are levels', async () => {
    const picture = await white('radar', { direction: 'down', trail: 50 }, { width: 1, height: 2000 }).next(1200);
    expect(litCount(picture)).toBeCloseTo(1000, -1);
  });
});

describe('Falling Rain', () => {
  it.each([
    ['down', 0, 1],
    ['up', 0, -1],
    ['right', 1, 0],
    ['left', -1, 0],
  ])('runs %s by the pixel step', async (direction, dx, dy) => {
    const rain = white('falling-rain', { direction, amount: 1, tail: 0 }, { pixelStep: 2 });
    const [before, after] = await collect(rain, 2, (picture) => litPixels(picture)[0]);
    expect([after.x - before.x, after.y - before.y]).toEqual([2 * dx, 2 * dy]);
  });

  it('shows as many drops as Jinx!, and tails as long', async () => {
    const heads = await collect(white('falling-rain', { tail: 0 }), 300, litCount);
    expect(mean(heads.slice(50))).toBeCloseTo(1.4 * 0.25 * 48, -0.6);
    expect(litCount(await white('falling-rain', { amount: 1 }).next(20))).toBe(11);
  });

  it('lets a drop keep its random colour', async () => {
    const rain = white('falling-rain', { color: 'random', amount: 1, tail: 0 });
    expect(new Set(await collect(rain, 20, (picture) => litPixels(picture)[0].color)).size).toBe(1);
  });
});

describe('Fading Pixels', () => {
  it('lights its amount in each step, and fades the older ones', async () => {
    const pixels = white('fading-pixels', { amount: 1, fade: 100 });
    const levels = litPixels(await pixels.next(10)).map(({ color }) => color & 255);
    expect(levels.sort((a, b) => a - b)).toEqual([55, 55, 55, 155, 155, 155, 255, 255, 255]);
  });

  it('paints squares in the six basic colours', async () => {
    const picture = await white('fading-pixels', { amount: 0, size: 3, color: 'random-basic' }).next();
    expect(litCount(picture)).toBe(9);
    expect([0xff, 0xff00, 0xff0000, 0xffff, 0xffff00, 0xff00ff]).toContain(litPixels(picture)[0].color);
  });
});

describe('Starfield', () => {
  const middleShare = (picture) =>
    litPixels(picture).filter(({ x, y }) => Math.abs(x - 23.5) < 12 && Math.abs(y - 11.5) < 6).length /
    litCount(picture);

  it('lights about three pixels for each unit of amount, as Jinx! does', async () => {
    expect(mean(await collect(white('starfield', { amount: 30 }), 100, litCount))).toBeCloseTo(90, -1.5);
  });

  it('gathers the stars at the centre with a low zoom', async () => {
    expect(mean(await collect(white('starfield', { zoom: 50 }), 50, middleShare))).toBeGreaterThan(0.55);
    expect(mean(await collect(white('starfield', { zoom: 150 }), 50, middleShare))).toBeLessThan(0.3);
  });
});

describe('Sine Lines', () => {
  const rowsOf = (picture, color) => litPixels(picture).flatMap((pixel) => (pixel.color === color ? pixel.y : []));

  it('swings from flat to the full height in four steps, with a crest where Jinx! has it', async () => {
    const lines = playPicture({ effect: 'sine-lines', count: 1 }, WALL);
    expect(extent(await lines.next())).toEqual({ left: 0, right: 47, top: 12, bottom: 12 });
    const picture = await lines.next(4);
    expect(art(picture)[23]).toMatch(/^\.{9}#{4}\.{20}#{4}\.{11}$/);
    expect(extent(picture).top).toBe(0);
  });

  it('follows a band of the sound with each line', async () => {
    const { heard, host } = room();
    heard.band = (low, high) => (low < 1000 && high > 1000 ? 0.25 : 0);
    const picture = await playPicture({ effect: 'sine-lines', audio: true, gain: 40 }, { ...WALL, host }).next();
    expect(new Set(rowsOf(picture, 0x0000ff))).toEqual(new Set([12]));
    expect([Math.min(...rowsOf(picture, 0x00ff00)), Math.max(...rowsOf(picture, 0x00ff00))]).toEqual([6, 17]);
  });
});

describe('Simple Lines', () => {
  const small = (params, frames) =>
    white('simple-lines', { trail: 0, ...params }, { width: 7, height: 5 }).next(frames);

  it('turns a cross anticlockwise from upright', async () => {
    expect(art(await small({ mode: 'cross' }, 1))).toEqual(['...#...', '...#...', '#######', '...#...', '...#...']);
    expect(art(await small({ mode: 'cross' }, 2))[0]).toBe('..#....');
  });

  it('slides the corners of a quadrilateral along the edges', async () => {
    const rows = art(await small({ mode: 'quadrilateral' }, 4));
    expect([rows[0][3], rows[2][0], rows[4][3], rows[2][6], rows[0][0], rows[2][3]].join('')).toBe('####..');
  });

  it('swings a spotlight by a degree a step, with the edges that Jinx! gives it', async () => {
    const spot = white('simple-lines', { mode: 'spotlights', trail: 0, phase: 0, topRight: false });
    const bottomRow = art(await spot.next(11))[23];
    expect([bottomRow.indexOf('#'), bottomRow.lastIndexOf('#')]).toEqual([4, 16]);
  });

  it('mirrors the spotlights at phase 0 only', async () => {
    const isMirrored = async (phase) => {
      const rows = art(await small({ mode: 'spotlights', phase, bottomLeft: true, bottomRight: true, beam: 20 }, 3));
      return rows.every((row, y) => row === [...rows[4 - y]].reverse().join(''));
    };
    expect([await isMirrored(0), await isMirrored(30)]).toEqual([true, false]);
  });

  it.each(['dancing', 'snakes'])('draws more with a higher count of %s', async (mode) => {
    const lit = async (count) => mean(await collect(white('simple-lines', { mode, count, trail: 0 }), 60, litCount));
    expect(await lit(5)).toBeGreaterThan(2.5 * (await lit(1)));
  });
});

describe('Expanding Shapes', () => {
  it.each([
    ['diamond', '...#... ..#.#.. .#...#. #.....# .#...#. ..#.#.. ...#...'],
    ['filled-diamond', '...#... ..###.. .#####. ####### .#####. ..###.. ...#...'],
    ['rays', '...#... .#.#.#. ..###.. ####### ..###.. .#.#.#. ...#...'],
  ])('has a %s', async (shape, rows) => {
    const picture = await playPicture({ effect: 'none' }, { width: 7, height: 7 }).next();
    OUTLINES[shape](picture, 3, 3, 3, 1);
    expect(art(picture).join(' ')).toBe(rows);
  });

  it('fills a star, but not between its legs', async () => {
    const picture = await playPicture({ effect: 'none' }, { width: 41, height: 41 }).next();
    OUTLINES['filled-star'](picture, 20, 20, 20, 1);
    const rows = art(picture);
    expect(rows[20]).toMatch(/^\.+#+\.+$/);
    expect(rows[33]).toMatch(/^\.+#+\.+#+\.+$/);
  });

  it('grows and fades as in Jinx!, and then rests', async () => {
    const shapes = white('expanding-shapes', { shape: 'filled-square', start: 60, growth: 40, count: 1 });
    const frames = await collect(shapes, 7, litPixels);
    expect(frames.map((lit) => (lit[0]?.color ?? 0) & 255)).toEqual([255, 255, 212, 170, 127, 85, 0]);
    expect(frames[5].length).toBeGreaterThan(frames[0].length);
  });

  it('starts one shape for each step of the trigger', async () => {
    const { heard, host } = room();
    const params = { shape: 'filled-circle', start: 1, count: 50, trigger: { enabled: true } };
    const shapes = white('expanding-shapes', params, { host });
    expect(litCount(await shapes.next(30))).toBe(0);
    heard.loud = true;
    expect(litCount(await shapes.next())).toBe(1);
  });

  it('draws the whole text, or one character of it', async () => {
    const widest = async (characters) => {
      const params = { shape: 'text', text: 'I I I I', characters, count: 1, start: 60, growth: 1 };
      const seen = await collect(white('expanding-shapes', params), 60, extent);
      return Math.max(...seen.map((lit) => (lit ? lit.right - lit.left + 1 : 0)));
    };
    expect(await widest(true)).toBeOneOf([2, 3]);
    expect(await widest(false)).toBeGreaterThan(20);
  });

  it('names a font file that is missing', async () => {
    const shapes = white('expanding-shapes', { shape: 'text', font: 'Logo.otf' });
    await shapes.next();
    expect(shapes.player.failures().join()).toContain('Logo.otf is missing');
  });
});

describe('Raindrops', () => {
  const RAIN = { pause: 25, trigger: { enabled: true } };

  it('opens a drop into a ring, which dies away to black', async () => {
    const { heard, host } = room();
    const pond = white('raindrops', RAIN, { width: 101, height: 101, host });
    expect(litCount(await pond.next(3))).toBe(0);
    heard.loud = true;
    const brightest = litPixels(await pond.next()).filter(({ color }) => color === 0xffffff);
    const [x, y] = ['x', 'y'].map((axis) => Math.round(mean(brightest.map((pixel) => pixel[axis]))));
    heard.loud = false;
    const row = redsOfRow(await pond.next(10), y);
    expect(Math.abs(row.indexOf(Math.max(...row)) - x)).toBeOneOf([9, 10, 11]);
    expect(row[x]).toBeLessThan(10);
    expect(litCount(await pond.next(200))).toBe(0);
  });

  it('keeps its colour and comes to rest after the heaviest rain', async () => {
    const { heard, host } = room();
    heard.loud = true;
    const pond = white('raindrops', { ...RAIN, color: '#0000ff', pause: 0, count: 20, size: 20 }, { host });
    expect(new Set((await pond.next(100)).pixels)).toEqual(new Set([0xff0000]));
    heard.loud = false;
    expect(litCount(await pond.next(200))).toBe(0);
  });
});
