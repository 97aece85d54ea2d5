import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Refusal } from '../../../../firmware/core/errors.ts';
import { compilePatch } from '../../../../firmware/core/patch/table.ts';
import { generatorsOf } from '../../../../firmware/core/show.ts';
import { readShow } from '../../../../firmware/show/read.ts';
import { jinxFile } from '../../../support/jinx-file.ts';
import { hasSamples, sample } from '../../../support/peers.ts';

const imported = (description) => readShow(jinxFile(description));
const flat = (red) => ({ id: 7, params: { 0: [red, 0, 0, 0] } });
const ARTNET = { 0: 0, 4: Buffer.from('127.0.0.2\0'), 20: [6454, 510, 0, 1, 2] };

describe('scenes', () => {
  it('put the interleaved slots and the seven mixers in their places', () => {
    const slots = [0, 1, 2, 3, 4, 5, 6, 7].map(flat);
    const [{ picture }] = imported({
      scenes: [{ name: 'All', slots, faders: [0, 1, 2, 3, 4, 5, 6], mixes: [0, 0, 0, 0, 0, 0, 11] }],
    }).show.scenes;
    const shape = (node) => (node.effect ? node.color[2] : `(${shape(node.a)} f${node.fader} ${shape(node.b)})`);
    expect(shape(picture)).toBe('(((0 f0 2) f4 (1 f1 3)) f6 ((4 f2 6) f5 (5 f3 7)))');
    expect(picture.mix).toBe('move-vertical');
  });

  it('ignore the wild right side of a half scene', () => {
    const { show, notes } = imported({ scenes: [{ name: 'Half', full: false, slots: { 0: flat(9), 5: { id: 77 } } }] });
    expect(show.scenes[0].half).toBe(true);
    expect(generatorsOf(show.scenes[0].picture).map(({ effect }) => effect)).toEqual(['color', 'none', 'none']);
    expect(notes).toEqual([]);
  });

  it('carry parameters over, with regions scaled from the size they were stored at', () => {
    const plasma = { id: 1, speed: 12, invert: 1, params: { 0: [44, 5, 3, 500] }, region: [24, 0, 24, 13] };
    const { show, notes } = imported({
      width: 50,
      height: 20,
      scenes: [{ name: 'P', size: [48, 24], slots: [plasma, { id: 99 }] }],
    });
    expect(generatorsOf(show.scenes[0].picture)[0]).toEqual({
      ...{ effect: 'plasma', zoom: 44, palette: 'red-yellow', style: 'radial', rate: 255, speed: 12, invert: true },
      region: { x: 25, y: 0, width: 25, height: 10 },
    });
    expect(notes).toEqual([
      'Scene "P": Plasma has rate 500, which became 255',
      'Scene "P": Jinx! effect 99 is not known here, and stays black',
    ]);
  });

  it.each([
    ['windows-1251', ['Смайлики', 'Я']],
    ['windows-1252', ['Grüße – 5 €', 'Ä']],
  ])('have their names read in %s', (codePage, names) => {
    expect(imported({ codePage, scenes: names.map((name) => ({ name })) }).show.scenes.map(({ name }) => name)).toEqual(
      names,
    );
  });
});

it('converts every kind of chase step, to the right one of two scenes with one name', () => {
  const steps = [
    [0, 1, 27, 99, 1500],
    [1, 2, 0, 99, 0],
    [3, 55, 1, 99, 1000],
    [4, 30, 5, 99, 0],
    [5, 1, 1, 1, 2000],
    [5, 200, 21, 0, 0],
    [0, 9, 0, 0, 0],
  ];
  const { show, notes } = imported({
    scenes: [{ name: 'A' }, { name: 'A' }, { name: 'H', full: false }],
    chases: [{ name: 'C', steps }],
  });
  expect(show.chases[0].steps).toEqual([
    { scene: 'A (2)', fade: 1.28, seconds: 1.5 },
    { scene: 'H', side: 'right', fade: 0, seconds: 0 },
    { random: true, side: 'right', fade: 0.2, seconds: 1 },
    { strobe: 30, seconds: 0 },
    { crossfader: 128, mix: 'linear', autofade: true, seconds: 2 },
    { crossfader: 200, autofade: false, seconds: 0 },
  ]);
  expect(notes).toContain('Chase "C": step 7 names scene 10, which the show lacks, and was left out');
});

it('converts master and remote', () => {
  const { show } = imported({ options: { 0: 1, 8: 2, 32: [1, 2, 3, 10], 52: [1, 1] } });
  expect(show.master).toEqual({ brightness: 200, gamma: 1.5, output: true, fade: 1.28, autofade: 2.55 });
  expect(show.matrix.pixelStep).toBe(2);
  expect(show.remote).toMatchObject({
    enabled: true,
    protocol: 'artnet',
    universe: 291,
    offset: 10,
    layout: 'seven',
    limit32: true,
  });
});

describe('the patch', () => {
  it('becomes the block that Fast Patch made', () => {
    const patch = (x, y) => {
      const first = (x * 2 + (x % 2 ? y : 1 - y)) * 3;
      return [0, first + 1, first, first + 2];
    };
    expect(imported({ devices: [ARTNET], patch }).show.patch).toMatchObject([
      { width: 4, height: 2, start: 'bottom-left', direction: 'columns', snake: true, order: 'GRB' },
    ]);
  });

  it('keeps every channel of any patch', () => {
    const channels = Array.from({ length: 24 }, (_, channel) => channel);
    const inPixels = fc
      .shuffledSubarray([0, 3, 6, 9, 12, 15, 18, 21])
      .map((firsts) => firsts.flatMap((at) => [at, at + 1, at + 2]));
    fc.assert(
      fc.property(fc.oneof(inPixels, fc.shuffledSubarray(channels, { minLength: 24 })), (order) => {
        const own = (pixel) => order.slice(pixel * 3, pixel * 3 + 3);
        const { show } = imported({
          devices: [ARTNET],
          patch: (x, y) => (own(y * 4 + x).length ? [0, ...own(y * 4 + x)] : undefined),
        });
        const [{ source }] = compilePatch(show).values();
        expect(order.map((channel) => source[channel])).toEqual(order.map((_, i) => Math.floor(i / 3) * 4 + (i % 3)));
      }),
    );
  });
});

describe('a bad file', () => {
  const slots = [1, 2, 3, 4, 5, 6, 10, 22].map((id) => ({ id }));
  const good = jinxFile({
    scenes: [{ name: 'A', slots }],
    chases: [{ name: 'C', steps: [[0, 0, 0, 0, 3000]] }],
    devices: [ARTNET],
    patch: (x) => [0, x * 3, x * 3 + 1, x * 3 + 2],
  });

  it('is refused with the cause', () => {
    expect(() => readShow(good.subarray(0, 5000))).toThrow(
      'truncated or damaged: it ends after 5000 bytes, in its scenes',
    );
    expect(() => readShow(Buffer.from('JNX!\x0042....'))).toThrow('has format "42"');
    expect(() => readShow(Buffer.from('\x89PNG\r\n', 'latin1'))).toThrow('not a show');
  });

  it('is refused wherever it is cut', () => {
    fc.assert(
      fc.property(
        fc.nat(good.length - 1),
        (length) => void expect(() => readShow(good.subarray(0, length))).toThrow(Refusal),
      ),
    );
  });

  it('opens whatever junk its effect parameters hold', () => {
    fc.assert(
      fc.property(fc.nat(23), fc.uint8Array({ minLength: 1024, maxLength: 1024 }), (id, junk) => {
        const { show } = imported({ scenes: [{ name: 'J', slots: [{ id, params: { 0: Buffer.from(junk) } }] }] });
        expect(show.scenes).toHaveLength(1);
      }),
    );
  });

  it('is read or refused whatever number is changed', () => {
    const place = fc.oneof(fc.nat(good.length - 4), fc.integer({ min: 8550, max: good.length - 4 }));
    fc.assert(
      fc.property(place, fc.integer(), (offset, value) => {
        const bytes = Buffer.from(good);
        bytes.writeInt32LE(value, offset);
        try {
          return readShow(bytes).show.format === 'wallflower-show';
        } catch (error) {
          return error instanceof Refusal;
        }
      }),
      { numRuns: 400 },
    );
  });
});

describe.runIf(hasSamples())("real users' shows", () => {
  const open = (name) => readShow(readFileSync(sample(`cases/shows/${name}`)));

  it('open whole, with every effect known', () => {
    const summary = readdirSync(sample('cases/shows')).map((name) => {
      const { show, notes } = open(name);
      return [
        name,
        show.scenes.length,
        show.chases.length,
        notes.filter((note) => /not known|left out|unpatched/.test(note)),
      ];
    });
    expect(summary).toEqual([
      ['artnet-64x32.jnx', 62, 1, []],
      ['demo-48x24.jnx', 58, 2, []],
      ['glediator-50x20.jnx', 47, 2, []],
      ['sacn-64x64.jnx', 63, 1, []],
      ['strip-300x10.jnx', 19, 3, []],
      ['tpm2net-8x12.jnx', 0, 0, []],
    ]);
  });

  it('keep their Russian names', () => {
    expect(open('glediator-50x20.jnx').show.scenes.map(({ name }) => name)).toContain('С Новым годом - Firework');
  });
});
