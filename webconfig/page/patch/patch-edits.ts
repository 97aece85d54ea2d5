/** Edits to the patch. None of them moves an LED that it was not asked to change to other channels. */
import type { PatchBlock, PathBlock } from '../../../firmware/core/patch/blocks.ts';
import { countLeds, walkCable } from '../../../firmware/core/patch/cable.ts';
import type { Wall } from '../../../firmware/core/patch/layout.ts';
import type { Region, Size } from '../../../firmware/core/picture.ts';
import { placedBlocks } from './placed-blocks.ts';

/** Puts another block, or none, in place of each. One that followed on from a shortened block gets its channel pinned. */
function rewrite(wall: Wall, change: (block: PatchBlock, index: number) => PatchBlock | undefined): PatchBlock[] {
  const shifted = new Set<string | undefined>();
  return placedBlocks(wall).flatMap(({ block, index, first }) => {
    const changed = change(block, index);
    const needsPin = shifted.has(block.device) && changed && !('channels' in changed);
    if (changed && countLeds(changed, wall.matrix) === countLeds(block, wall.matrix)) shifted.delete(block.device);
    else shifted.add(block.device);
    if (!changed) return [];
    return [needsPin ? { ...changed, offset: first } : changed];
  });
}

export function withoutBlock(wall: Wall, removed: number): PatchBlock[] {
  return rewrite(wall, (block, index) => (index === removed ? undefined : block));
}

/** A block that the area only cuts into becomes a list of pixels, in which those LEDs stay dark. */
function cutOut(block: PatchBlock, area: Region, matrix: Size): PatchBlock | undefined {
  const pixels: PathBlock['pixels'] = [];
  let isCut = false;
  walkCable(block, matrix, (x, y) => {
    const isInside = x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
    isCut ||= isInside;
    pixels.push(isInside || x < 0 ? null : [x, y]);
  });
  if (!isCut) return block;
  while (pixels.at(-1) === null) pixels.pop();
  if (pixels.length === 0 || 'channels' in block) return undefined;
  const { device, order, white, offset } = block;
  return { device, pixels, order, white, offset };
}

export function withoutArea(wall: Wall, area: Region): PatchBlock[] {
  return rewrite(wall, (block) => cutOut(block, area, wall.matrix));
}
