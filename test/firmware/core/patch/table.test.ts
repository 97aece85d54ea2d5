import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rgb } from '../../../../firmware/core/color.ts';
import { Heap } from '../../../../firmware/core/heap.ts';
import { CORNERS } from '../../../../firmware/core/patch/blocks.ts';
import { applyPatch, compilePatch } from '../../../../firmware/core/patch/table.ts';
import { Picture } from '../../../../firmware/core/picture.ts';
import { parseShow } from '../../../../firmware/show/schema.ts';

const heap = new Heap(1024);
const numbered = (index) => rgb(index + 1, 0, 0);

function send(patch, { width = 3, height = 2, channels, colorAt = numbered } = {}) {
  const show = parseShow({
    matrix: { width, height },
    devices: [{ id: 'wall', type: 'artnet', host: '127.0.0.2', channels }],
    patch,
  });
  const lifetime = new AbortController();
  const picture = new Picture(heap, show.matrix, lifetime.signal);
  picture.pixels.set(Array.from(picture.pixels, (_, index) => colorAt(index)));
  const table = compilePatch(show).get('wall');
  const bytes = new Uint8Array(table.channels).fill(99);
  applyPatch(table, picture, bytes);
  lifetime.abort();
  return { bytes: [...bytes], leds: [...bytes].filter((_, index) => index % 3 === 0), warnings: table.warnings };
}

describe('the 16 fast-patch modes on pixels 123/456', () => {
  it.each([
    ['rows', false, ['123456', '321654', '456123', '654321']],
    ['rows', true, ['123654', '321456', '456321', '654123']],
    ['columns', false, ['142536', '362514', '415263', '635241']],
    ['columns', true, ['145236', '365214', '412563', '632541']],
  ])('%s, snake %s', (direction, snake, expected) => {
    expect(CORNERS.map((start) => send([{ start, direction, snake }]).leds.join(''))).toEqual(expected);
  });
});

it.each([
  [{ order: 'RGB' }, [30, 20, 10]],
  [{ order: 'RBG' }, [30, 10, 20]],
  [{ order: 'BGR' }, [10, 20, 30]],
  [{ order: 'BRG' }, [10, 30, 20]],
  [{ order: 'GBR' }, [20, 10, 30]],
  [{ order: 'grb' }, [20, 30, 10]],
  [{ order: 'mono' }, [30]],
  [{ order: 'GRBW' }, [10, 20, 0, 10]],
  [{ order: 'WRGB', white: 'off' }, [0, 30, 20, 10]],
  [{ x: 0, y: 0, channels: [4, 0, 2] }, [20, 0, 10, 0, 30]],
])('sends one pixel as %j', (block, expected) => {
  expect(send([block], { width: 1, height: 1, colorAt: () => rgb(30, 20, 10) }).bytes).toEqual(expected);
});

it('walks tiles, each with its own snake', () => {
  const tiles = { width: 2, height: 2, start: 'top-right', snake: true };
  expect(send([{ tiles, snake: true }], { width: 4, height: 4 }).leds).toEqual([
    3, 4, 8, 7, 1, 2, 6, 5, 9, 10, 14, 13, 11, 12, 16, 15,
  ]);
});

it('follows on from the last block, and leaves gaps dark', () => {
  const { leds, warnings } = send([{ y: 1, offset: 3 }, { pixels: [[2, 0], null, [0, 0]] }], { channels: 24 });
  expect({ leds, warnings }).toEqual({ leds: [0, 4, 5, 6, 3, 0, 1, 0], warnings: [] });
});

it.each([
  [[], undefined, 'no pixel is patched to it, so it stays dark'],
  [[{}, { offset: 15 }], undefined, 'patch[1] uses channels that an earlier block has'],
  [[{ width: 4 }], undefined, 'patch[0] reaches outside the 3x2 matrix'],
  [[{}], 17, "patch[0] needs more than the device's 17 channels"],
])('warns (%#)', (patch, channels, warning) => {
  expect(send(patch, { channels }).warnings).toEqual([warning]);
});

it('reaches each pixel exactly once in any wiring and tiling', () => {
  const side = fc.integer({ min: 1, max: 15 });
  const wiring = {
    start: fc.constantFrom(...CORNERS),
    direction: fc.constantFrom('rows', 'columns'),
    snake: fc.boolean(),
  };
  const block = fc.record({ ...wiring, tiles: fc.record({ ...wiring, width: side, height: side }) });
  fc.assert(
    fc.property(side, side, block, (width, height, one) => {
      const sorted = send([one], { width, height }).leds.sort((a, b) => a - b);
      expect(sorted).toEqual(Array.from({ length: width * height }, (_, index) => index + 1));
    }),
  );
});
