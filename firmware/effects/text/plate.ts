import { type Color, dim } from '../../core/color.ts';
import type { Picture } from '../../core/picture.ts';
import type { Mask } from '../../media/text/protocol.ts';
import type { Projection } from './perspective.ts';

/** The part of a text that is in view, as levels. It is printed on the picture in a colour. */
export class Plate {
  /** By how many rows each column is moved down. */
  readonly shifts: Int32Array;
  readonly #picture: Picture;
  readonly #levels: Uint8Array;
  readonly #shades = new Uint32Array(256);

  constructor(picture: Picture) {
    this.#picture = picture;
    this.#levels = new Uint8Array(picture.pixels.length);
    this.shifts = new Int32Array(picture.width);
  }

  /** `x` and `y` are the corner of the mask's box. */
  place(mask: Mask, x: number, y: number): void {
    const { width, height } = this.#picture;
    const levels = this.#levels.fill(0);
    const left = x + mask.left;
    for (let column = Math.max(0, left); column < Math.min(width, left + mask.width); column++) {
      const top = y + mask.top + this.shifts[column]!;
      const end = Math.min(height, top + mask.height);
      for (let row = Math.max(0, top); row < end; row++) {
        levels[row * width + column] = mask.levels[(row - top) * mask.width + column - left]!;
      }
    }
  }

  print(color: Color, projection?: Projection): void {
    const { pixels } = this.#picture;
    const levels = this.#levels;
    const shades = this.#shades;
    if (shades[255] !== color) for (let level = 0; level < 256; level++) shades[level] = dim(color, level / 255);
    if (projection) {
      const { sources, gains } = projection;
      for (let i = 0; i < pixels.length; i++) pixels[i] = shades[(levels[sources[i]!]! * gains[i]!) >> 8]!;
    } else {
      for (let i = 0; i < pixels.length; i++) pixels[i] = shades[levels[i]!]!;
    }
  }
}
