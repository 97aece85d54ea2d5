import type { Region, Size } from '../../../firmware/core/picture.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Two opposite corners. `to` is the one that moves. */
export interface Selection {
  readonly from: Point;
  readonly to: Point;
}

export function inside({ x, y }: Point, { width, height }: Size): Point {
  return { x: Math.max(0, Math.min(width - 1, x)), y: Math.max(0, Math.min(height - 1, y)) };
}

export function areaOf(selection: Selection, matrix: Size): Region {
  const [from, to] = [inside(selection.from, matrix), inside(selection.to, matrix)];
  return {
    x: Math.min(from.x, to.x),
    y: Math.min(from.y, to.y),
    width: Math.abs(to.x - from.x) + 1,
    height: Math.abs(to.y - from.y) + 1,
  };
}

export function selectionOf({ x, y, width, height }: Region): Selection {
  return { from: { x: x + width - 1, y: y + height - 1 }, to: { x, y } };
}
