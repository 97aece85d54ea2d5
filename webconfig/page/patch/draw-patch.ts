/** Draws the part of the patch that is in sight, so that the cost does not grow with the matrix. */
import type { Region, Size } from '../../../firmware/core/picture.ts';
import { type PatchMap, UNPATCHED } from './patch-map.ts';

/** Red is much darker than green, which tells them apart for the colour-blind too. */
const RED = [110, 32, 34, 255];
/** Neighbouring blocks take turns. */
const GREENS = [
  [46, 148, 92, 255],
  [78, 174, 114, 255],
];
const GAP_COLOR = '#0c0b0e38';
const CABLE_COLOR = '#ffffff';
const SELECTION_COLOR = '#ffd54a';

/** In CSS pixels a cell. */
const SMALLEST_WITH_GRID = 5;
const SMALLEST_WITH_CABLE = 8;

/** The patch with one pixel of the canvas for each of the matrix. */
export function paintColors({ blockAt }: PatchMap, { width, height }: Size): HTMLCanvasElement {
  const image = new ImageData(width, height);
  for (const [pixel, block] of blockAt.entries())
    image.data.set(block === UNPATCHED ? RED : GREENS[block % 2]!, pixel * 4);
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')!.putImageData(image, 0, 0);
  return canvas;
}

export interface Sight {
  readonly map: PatchMap;
  readonly colors: HTMLCanvasElement;
  /** The side of a cell, and the window onto the whole grid, in CSS pixels. */
  readonly cell: number;
  readonly window: Region;
  readonly selection: Region | undefined;
}

/** The columns and rows in sight, and one more on each side for the cable that comes from there. */
function cellsIn({ colors, cell, window }: Sight): { left: number; top: number; right: number; bottom: number } {
  return {
    left: Math.max(0, Math.floor(window.x / cell) - 1),
    top: Math.max(0, Math.floor(window.y / cell) - 1),
    right: Math.min(colors.width, Math.ceil((window.x + window.width) / cell) + 1),
    bottom: Math.min(colors.height, Math.ceil((window.y + window.height) / cell) + 1),
  };
}

function drawCable(context: CanvasRenderingContext2D, sight: Sight): void {
  const { map, cell, colors } = sight;
  const { left, top, right, bottom } = cellsIn(sight);
  const centre = (pixel: number): [number, number] => [
    ((pixel % colors.width) + 0.5) * cell,
    (Math.floor(pixel / colors.width) + 0.5) * cell,
  ];
  const thickness = Math.max(1, Math.round(cell / 12));
  const jumps = new Path2D();
  context.fillStyle = context.strokeStyle = CABLE_COLOR;
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      const pixel = y * colors.width + x;
      const next = map.nextOf[pixel]!;
      if (next === UNPATCHED) continue;
      const [[x1, y1], [x2, y2]] = [centre(pixel), centre(next)];
      const [across, down] = [Math.abs(x2 - x1), Math.abs(y2 - y1)];
      if (across + down < 1.5 * cell) {
        // Thousands of small rectangles are drawn much faster than one path through them.
        const corner = (a: number, b: number): number => Math.round(Math.min(a, b) - thickness / 2);
        context.fillRect(corner(x1, x2), corner(y1, y2), across + thickness, down + thickness);
      } else {
        jumps.moveTo(x1, y1);
        jumps.lineTo(x2, y2);
      }
    }
  }
  context.lineWidth = 0.4;
  context.stroke(jumps);
  for (const start of map.starts) {
    const [x, y] = centre(start);
    if (x < left * cell || x > right * cell || y < top * cell || y > bottom * cell) continue;
    context.beginPath();
    context.arc(x, y, cell * 0.28, 0, 2 * Math.PI);
    context.fill();
  }
}

export function drawPatch(canvas: HTMLCanvasElement, sight: Sight): void {
  const { colors, cell, window, selection } = sight;
  const { left, top, right, bottom } = cellsIn(sight);
  const [columns, rows] = [right - left, bottom - top];
  const scale = devicePixelRatio;
  const size = { width: Math.round(window.width * scale), height: Math.round(window.height * scale) };
  if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
  const context = canvas.getContext('2d')!;
  context.setTransform(scale, 0, 0, scale, -window.x * scale, -window.y * scale);
  context.imageSmoothingEnabled = false;
  context.drawImage(colors, left, top, columns, rows, left * cell, top * cell, columns * cell, rows * cell);
  if (cell >= SMALLEST_WITH_GRID) {
    context.fillStyle = GAP_COLOR;
    for (let x = left; x <= right; x++) context.fillRect(x * cell, window.y, 1, window.height);
    for (let y = top; y <= bottom; y++) context.fillRect(window.x, y * cell, window.width, 1);
  }
  if (cell >= SMALLEST_WITH_CABLE) drawCable(context, sight);
  if (!selection) return;
  context.strokeStyle = SELECTION_COLOR;
  context.lineWidth = 3;
  context.strokeRect(
    selection.x * cell + 1,
    selection.y * cell + 1,
    selection.width * cell - 1,
    selection.height * cell - 1,
  );
}
