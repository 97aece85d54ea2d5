import { computed } from '@preact/signals';
import { walkCable } from '../../../firmware/core/patch/cable.ts';
import { channelsPerPixel, type Wall } from '../../../firmware/core/patch/layout.ts';
import { show } from '../link/store.ts';
import { placedBlocks } from './placed-blocks.ts';

export const UNPATCHED = -1;

/** The patch by pixel, in rows from the top left. Where blocks overlap, it tells of the last one. */
export interface PatchMap {
  /** The index of the pixel's block, or `UNPATCHED`. */
  readonly blockAt: Int32Array;
  /** The pixel's first channel in its device. */
  readonly channelAt: Int32Array;
  /** The pixel that the cable goes to next in this block, or `UNPATCHED`. */
  readonly nextOf: Int32Array;
  /** The pixels at which the cable enters a block. */
  readonly starts: readonly number[];
  readonly patched: number;
}

export function mapPatch(wall: Wall): PatchMap {
  const { width, height } = wall.matrix;
  const blockAt = new Int32Array(width * height).fill(UNPATCHED);
  const channelAt = new Int32Array(width * height);
  const nextOf = blockAt.slice();
  const starts: number[] = [];
  for (const { block, index, first } of placedBlocks(wall)) {
    const channels = channelsPerPixel(block);
    let channel = first - channels;
    let last = UNPATCHED;
    walkCable(block, wall.matrix, (x, y) => {
      channel += channels;
      if (x < 0 || x >= width || y >= height) return;
      const pixel = y * width + x;
      blockAt[pixel] = index;
      channelAt[pixel] = channel;
      nextOf[pixel] = UNPATCHED;
      if (last === UNPATCHED) starts.push(pixel);
      else nextOf[last] = pixel;
      last = pixel;
    });
  }
  const patched = blockAt.reduce((sum, index) => sum + Number(index !== UNPATCHED), 0);
  return { blockAt, channelAt, nextOf, starts, patched };
}

export const patchMap = computed(() => mapPatch(show.value));
