/** Scales a picture of any size onto the wall. */
import { rgb } from '../../core/color.ts';
import type { Region, Size } from '../../core/picture.ts';

export const FITS = ['contain', 'cover', 'stretch', 'none'] as const;

export interface Framing {
  readonly fit: (typeof FITS)[number];
  /** Otherwise the picture keeps to the top left. */
  readonly center: boolean;
  readonly smooth: boolean;
}

/** Takes three bytes a pixel. It writes only the pixels that the picture covers. */
export type Fitter = (source: Uint8Array, target: Uint32Array) => void;

/** Where the whole picture lies on the target. It may reach over the edges. */
function place(source: Size, target: Size, { fit, center }: Framing): Region {
  if (fit === 'stretch') return { x: 0, y: 0, width: target.width, height: target.height };
  const ratios = [target.width / source.width, target.height / source.height];
  const scale = fit === 'none' ? 1 : fit === 'cover' ? Math.max(...ratios) : Math.min(...ratios);
  const width = Math.max(1, Math.round(source.width * scale));
  const height = Math.max(1, Math.round(source.height * scale));
  const margin = (spare: number): number => (center ? Math.trunc(spare / 2) : 0);
  return { x: margin(target.width - width), y: margin(target.height - height), width, height };
}

/** Along one axis: the target's pixels that are covered, and where the middle of each lies in the source. */
interface Axis {
  readonly first: number;
  readonly middles: readonly number[];
  readonly sourceLength: number;
  /** Source pixels to one of the target. */
  readonly ratio: number;
}

function axisOf(sourceLength: number, targetLength: number, start: number, length: number): Axis {
  const first = Math.max(0, start);
  const ratio = sourceLength / length;
  const count = Math.min(targetLength, start + length) - first;
  return {
    first,
    ratio,
    sourceLength,
    middles: Array.from({ length: count }, (_, i) => (first + i - start + 0.5) * ratio),
  };
}

function nearest(across: Axis, down: Axis, targetWidth: number): Fitter {
  const columns = Int32Array.from(across.middles, (middle) => Math.floor(middle) * 3);
  const rows = Int32Array.from(down.middles, (middle) => Math.floor(middle) * across.sourceLength * 3);
  return (source, target) => {
    for (let y = 0; y < rows.length; y++) {
      for (let x = 0, to = (down.first + y) * targetWidth + across.first; x < columns.length; x++) {
        const at = rows[y]! + columns[x]!;
        target[to++] = rgb(source[at]!, source[at + 1]!, source[at + 2]!);
      }
    }
  };
}

/** The run of source pixels that make up one of the target, and the share of each. */
interface Taps {
  readonly first: number;
  readonly weights: Float32Array;
}

/**
 * Each pixel is the mean of a window round its middle. That averages areas when shrinking, and as the window is never
 * less than a source pixel wide, it blends neighbours when enlarging.
 */
function tapsOf({ middles, ratio, sourceLength }: Axis): Taps[] {
  const reach = Math.max(1, ratio) / 2;
  return middles.map((middle) => {
    const low = Math.max(0, middle - reach);
    const high = Math.min(sourceLength, middle + reach);
    const first = Math.floor(low);
    const share = (_: unknown, i: number): number =>
      (Math.min(high, first + i + 1) - Math.max(low, first + i)) / (high - low);
    return { first, weights: Float32Array.from({ length: Math.ceil(high) - first }, share) };
  });
}

function smooth(across: Axis, down: Axis, targetWidth: number): Fitter {
  const columns = tapsOf(across);
  const rows = tapsOf(down);
  const line = new Float32Array(across.sourceLength * 3);
  return (source, target) => {
    for (let y = 0; y < rows.length; y++) {
      const row = rows[y]!;
      line.fill(0);
      for (let tap = 0, at = row.first * line.length; tap < row.weights.length; tap++) {
        const weight = row.weights[tap]!;
        for (let i = 0; i < line.length; i++) line[i]! += source[at++]! * weight;
      }
      for (let x = 0, to = (down.first + y) * targetWidth + across.first; x < columns.length; x++) {
        const { first, weights } = columns[x]!;
        let r = 0.5;
        let g = 0.5;
        let b = 0.5;
        for (let tap = 0, at = first * 3; tap < weights.length; tap++) {
          r += line[at++]! * weights[tap]!;
          g += line[at++]! * weights[tap]!;
          b += line[at++]! * weights[tap]!;
        }
        target[to++] = rgb(r, g, b);
      }
    }
  };
}

export function createFitter(source: Size, target: Size, framing: Framing): Fitter {
  const { x, y, width, height } = place(source, target, framing);
  const across = axisOf(source.width, target.width, x, width);
  const down = axisOf(source.height, target.height, y, height);
  const isScaled = width !== source.width || height !== source.height;
  return (framing.smooth && isScaled ? smooth : nearest)(across, down, target.width);
}
