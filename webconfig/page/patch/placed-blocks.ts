import { layOut, type PlacedBlock, type Wall } from '../../../firmware/core/patch/layout.ts';

/** Every block with its channels, in the order of the patch. */
export function placedBlocks(wall: Wall): PlacedBlock[] {
  return [...layOut(wall).values()].flatMap(({ blocks }) => blocks).sort((a, b) => a.index - b.index);
}
