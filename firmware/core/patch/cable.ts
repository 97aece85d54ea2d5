/** The way of the cable through a block. The page draws it too, so this file imports no schema. */
import type { Size } from '../picture.ts';
import type { AreaBlock, PatchBlock, Wiring } from './blocks.ts';

/** Both coordinates are -1 for an LED that stays dark. */
type Visit = (x: number, y: number) => void;

function walkGrid({ width, height }: Size, { start, direction, snake }: Wiring, visit: Visit): void {
  const inRows = direction === 'rows';
  const [lines, length] = inRows ? [height, width] : [width, height];
  const fromRight = start.endsWith('right');
  const fromBottom = start.startsWith('bottom');
  for (let line = 0; line < lines; line++) {
    for (let i = 0; i < length; i++) {
      const along = snake && line % 2 === 1 ? length - 1 - i : i;
      const x = inRows ? along : line;
      const y = inRows ? line : along;
      visit(fromRight ? width - 1 - x : x, fromBottom ? height - 1 - y : y);
    }
  }
}

/** Without a size of its own, an area reaches to the right and bottom edges of the matrix. */
export function areaSize(block: AreaBlock, matrix: Size): Size {
  return {
    width: block.width ?? Math.max(0, matrix.width - block.x),
    height: block.height ?? Math.max(0, matrix.height - block.y),
  };
}

export function countLeds(block: PatchBlock, matrix: Size): number {
  if ('pixels' in block) return block.pixels.length;
  if ('channels' in block) return 1;
  const { width, height } = areaSize(block, matrix);
  return width * height;
}

/** Visits each LED of the block in the order of the cable. Some may lie outside the matrix. */
export function walkCable(block: PatchBlock, matrix: Size, visit: Visit): void {
  if ('pixels' in block) {
    for (const pixel of block.pixels) visit(pixel?.[0] ?? -1, pixel?.[1] ?? -1);
  } else if ('channels' in block) {
    visit(block.x, block.y);
  } else {
    walkArea(block, areaSize(block, matrix), visit);
  }
}

function walkArea(block: AreaBlock, area: Size, visit: Visit): void {
  const tile = block.tiles ?? { ...block, ...area };
  const grid = { width: Math.ceil(area.width / tile.width) || 0, height: Math.ceil(area.height / tile.height) || 0 };
  walkGrid(grid, tile, (column, row) => {
    const left = column * tile.width;
    const top = row * tile.height;
    const size = { width: Math.min(tile.width, area.width - left), height: Math.min(tile.height, area.height - top) };
    walkGrid(size, block, (x, y) => visit(block.x + left + x, block.y + top + y));
  });
}
