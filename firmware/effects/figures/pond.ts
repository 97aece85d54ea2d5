/** Waves on water, with a surface of its own for each of red, green and blue. */
import type { Color } from '../../core/color.ts';
import { WAVE } from '../../core/kernels/kernels.ts';
import type { Picture } from '../../core/picture.ts';

// Heights are whole numbers, which die away to rest as fractions never would. These numbers are fitted to single drops of Jinx!.
const DROP_HEIGHT = 1.23 * 2 ** WAVE.heightBits;
/** A drop was lower a step ago, so it is still rising. That fills the inside of its ring. */
const DROP_PAST_SHARE = 0.815;
const NEIGHBOUR_WEIGHT = Math.round((0.967 / 4) * 2 ** WAVE.weightBits);
const PAST_WEIGHT = Math.round(0.958 * 2 ** WAVE.weightBits);
/** How far the soft edge of a drop reaches beyond its radius. */
const FRINGE = 4;

/** The heights now and one step ago, with a rim of one cell all round. */
interface Surface {
  now: Int16Array;
  past: Int16Array;
}

/** The part of the full height in each cell of a square round a drop. A small drop does not reach it. */
function shapeOfDrop(radius: number): Float32Array {
  const reach = radius + FRINGE;
  const side = 2 * reach + 1;
  const peak = Math.min(1, (radius + 1) / 3.15);
  return Float32Array.from({ length: side * side }, (_, i) => {
    const distance = Math.hypot((i % side) - reach, Math.floor(i / side) - reach);
    return peak / (1 + Math.exp((distance - radius - 1.22) / 0.68));
  });
}

export class Pond {
  readonly #picture: Picture;
  readonly #stride: number;
  readonly #surfaces: Surface[];
  readonly #reach: number;
  readonly #shape: Float32Array;

  constructor(picture: Picture, dropRadius: number, lifetime: AbortSignal) {
    this.#picture = picture;
    this.#stride = picture.width + 2;
    const cells = this.#stride * (picture.height + 2);
    const heights = (): Int16Array => {
      const { buffer, byteOffset } = picture.heap.allocate(cells * 2, lifetime);
      return new Int16Array(buffer, byteOffset, cells);
    };
    this.#surfaces = [0, 1, 2].map(() => ({ now: heights(), past: heights() }));
    this.#reach = dropRadius + FRINGE;
    this.#shape = shapeOfDrop(dropRadius);
  }

  /** A drop replaces the water under it, so that it shows its own colour and drops cannot pile up. */
  drop(centreX: number, centreY: number, color: Color): void {
    const { width, height } = this.#picture;
    const reach = this.#reach;
    for (let channel = 0; channel < 3; channel++) {
      const { now, past } = this.#surfaces[channel]!;
      const peak = ((color >> (8 * channel)) & 255) * DROP_HEIGHT;
      for (let y = Math.max(0, centreY - reach); y <= Math.min(height - 1, centreY + reach); y++) {
        for (let x = Math.max(0, centreX - reach); x <= Math.min(width - 1, centreX + reach); x++) {
          const i = (y + 1) * this.#stride + x + 1;
          const share = this.#shape[(y - centreY + reach) * (2 * reach + 1) + x - centreX + reach]!;
          now[i]! += (peak - now[i]!) * share;
          past[i]! += (peak * DROP_PAST_SHARE - past[i]!) * share;
        }
      }
    }
  }

  /** The wave equation: a cell moves to twice the mean of its eight neighbours, less its own last height, damped. */
  step(): void {
    for (const surface of this.#surfaces) {
      const { now, past } = surface;
      this.#mirrorEdges(now);
      this.#picture.heap.kernels.ripple(now, past, this.#stride, NEIGHBOUR_WEIGHT, PAST_WEIGHT);
      surface.now = past;
      surface.past = now;
    }
  }

  show(): void {
    const surfaces = this.#surfaces;
    this.#picture.heap.kernels.showWaves(this.#picture, surfaces[0]!.now, surfaces[1]!.now, surfaces[2]!.now);
  }

  /** With the rim as high as the edge beside it, waves are reflected. */
  #mirrorEdges(cells: Int16Array): void {
    const stride = this.#stride;
    const lastRow = cells.length - stride;
    for (let row = stride; row < lastRow; row += stride) {
      cells[row] = cells[row + 1]!;
      cells[row + stride - 1] = cells[row + stride - 2]!;
    }
    cells.copyWithin(0, stride, 2 * stride);
    cells.copyWithin(lastRow, lastRow - stride, lastRow);
  }
}
