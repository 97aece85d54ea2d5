import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CORNERS } from '../../../firmware/core/patch/blocks.ts';
import { compilePatch, DARK } from '../../../firmware/core/patch/table.ts';
import { parseShow } from '../../../firmware/show/schema.ts';
import { withoutArea, withoutBlock } from '../../../webconfig/page/patch/patch-edits.ts';
import { placedBlocks } from '../../../webconfig/page/patch/placed-blocks.ts';

const SIDE = 6;
const IDS = ['one', 'two'];

const place = fc.nat(SIDE - 1);
const length = fc.integer({ min: 1, max: SIDE });
const rectangle = { x: place, y: place, width: length, height: length };
const run = { device: fc.constantFrom(...IDS), order: fc.constantFrom('RGB', 'GRBW', 'mono') };
const block = fc.oneof(
  fc.record({ ...run, ...rectangle, start: fc.constantFrom(...CORNERS), snake: fc.boolean() }),
  fc.record({ ...run, pixels: fc.array(fc.option(fc.tuple(place, place)), { maxLength: 5 }) }),
);
const shows = fc.array(block, { minLength: 1, maxLength: 6 }).map((patch) =>
  parseShow({
    matrix: { width: SIDE, height: SIDE },
    devices: IDS.map((id, i) => ({ id, type: 'artnet', host: `127.0.0.${i + 1}` })),
    patch,
  }),
);

/** Each channel that carries something, as the engine compiles it from the stored show. */
function wiresOf(show) {
  const tables = compilePatch(parseShow(JSON.parse(JSON.stringify(show))));
  return [...tables].flatMap(([device, { source }]) =>
    [...source].flatMap((byte, channel) => (byte === DARK ? [] : [{ device, channel, byte }])),
  );
}

test('unpatching an area darkens its LEDs and moves no other', () => {
  const property = fc.property(shows, fc.record(rectangle), (show, area) => {
    const isOutside = ({ byte }) => {
      const [x, y] = [((byte >> 2) % SIDE) - area.x, Math.floor((byte >> 2) / SIDE) - area.y];
      return x < 0 || y < 0 || x >= area.width || y >= area.height;
    };
    expect(wiresOf({ ...show, patch: withoutArea(show, area) })).toEqual(wiresOf(show).filter(isOutside));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('removing a block moves no other', () => {
  const property = fc.property(shows, fc.nat(), (show, pick) => {
    const { block, index, first, end } = placedBlocks(show)[pick % show.patch.length];
    const isOfAnother = ({ device, channel }) => device !== block.device || channel < first || channel >= end;
    expect(wiresOf({ ...show, patch: withoutBlock(show, index) })).toEqual(wiresOf(show).filter(isOfAnother));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
