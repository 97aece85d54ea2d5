import { describe, expect, it } from 'vitest';
import { notePatchedSize } from '../../../../firmware/core/patch/stale.ts';
import { parseShow } from '../../../../firmware/show/schema.ts';
import { strip } from '../../../support/outputs.ts';

const node = { type: 'artnet' };
const fixed = (pixels, device = {}) => strip(pixels, { ...node, ...device }, { width: 4 });
const FOUR = { width: 4, height: 1 };

/** The first show is edited into each of the others in turn. */
const patchedFor = (...shows) => shows.map(parseShow).reduce((show, next) => notePatchedSize(show, next)).patchedFor;

describe('the size that a patch was made for', () => {
  it.each([
    ['a block with a size', [fixed(4), fixed(8)]],
    ['a channel count', [4, 8].map((pixels) => strip(pixels, { ...node, channels: 12 }))],
    ['a second new size', [fixed(4), fixed(8), fixed(16)]],
    ['a new name and address', [fixed(4), fixed(8), fixed(8, { id: 'stairs', host: 'node' })]],
  ])('is kept with %s', (_, shows) => {
    expect(patchedFor(...shows)).toEqual(FOUR);
  });

  it.each([
    ['the patch follows the matrix', [strip(4, node), strip(8, node)]],
    ['the patch is edited', [fixed(4), fixed(8), { ...strip(8, node, { width: 8 }), patchedFor: FOUR }]],
    ['the old size is back', [fixed(4), fixed(8), fixed(4)]],
    ['it is set to the new size', [fixed(4), fixed(8), { ...fixed(8), patchedFor: { width: 8, height: 1 } }, fixed(8)]],
  ])('is dropped when %s', (_, shows) => {
    expect(patchedFor(...shows)).toBeUndefined();
  });
});
