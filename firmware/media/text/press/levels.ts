/** Steps that finish the coverage that Skia has drawn. */
import type { Size } from '../../../core/picture.ts';

export interface Coverage extends Size {
  readonly levels: Uint8Array;
  readonly left: number;
  readonly top: number;
}

const HALF = 128;
const FAINT = 72;

/** Each pixel fully on or off. A stroke too thin to cover half of any pixel keeps its strongest one. */
export function harden(coverage: Coverage): Coverage {
  const { levels, width } = coverage;
  const isRidge = (i: number, stride: number): boolean =>
    levels[i]! > (levels[i - stride] ?? 0) && levels[i]! >= (levels[i + stride] ?? 0);
  const isOn = (level: number, i: number): boolean =>
    level >= HALF || (level >= FAINT && (isRidge(i, 1) || isRidge(i, width)));
  return { ...coverage, levels: levels.map((level, i) => (isOn(level, i) ? 255 : 0)) };
}

/** One pixel font draws the dots of its punctuation as small crosses, which makes a clock look odd. They become squares. */
export function squareDots(coverage: Coverage): Coverage {
  const { width } = coverage;
  const levels = coverage.levels.slice();
  const arms = [0, -1, 1, -width, width];
  const gaps = [-2, 2, -2 * width, 2 * width, -width - 1, -width + 1, width - 1, width + 1];
  for (let i = 0; i < levels.length; i++) {
    if (!levels[i] || !arms.every((to) => levels[i + to]) || gaps.some((to) => levels[i + to])) continue;
    levels[i - 1] = levels[i + width] = 0;
    levels[i - width + 1] = 255;
  }
  return { ...coverage, levels };
}

/** Drops the empty rows and columns round the ink, and makes a square of `scale` pixels a side of each pixel. */
export function cropAndEnlarge(source: Coverage, scale: number): Coverage {
  let [left, top, right, bottom] = [source.width, source.height, 0, 0];
  for (let y = 0, i = 0; y < source.height; y++) {
    for (let x = 0; x < source.width; x++) {
      if (source.levels[i++] === 0) continue;
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x + 1);
      bottom = y + 1;
    }
  }
  const width = Math.max(0, right - left) * scale;
  const height = Math.max(0, bottom - top) * scale;
  const levels = new Uint8Array(width * height);
  for (let y = 0, i = 0; y < height; y++) {
    const row = (top + Math.floor(y / scale)) * source.width + left;
    for (let x = 0; x < width; x++) levels[i++] = source.levels[row + Math.floor(x / scale)]!;
  }
  return { width, height, levels, left: (source.left + left) * scale, top: (source.top + top) * scale };
}
