import { BLACK, blue, type Color, green, red, rgb } from '../../core/color.ts';
import { fillCircle, fillRect, line, type Surface, strokeCircle, strokeRect } from '../../core/draw.ts';
import type { Size } from '../../core/picture.ts';
import { BUDGETS, counted } from '../budgets.ts';
import { NO_INTEGER } from '../wasm/host.ts';
import { Halt } from './halt.ts';
import type { Memory } from './memory.ts';

/** Operations for a pixel that is worked out by itself, and for starting on a row. */
const PIXEL_COST = 8;
const ROW_COST = 40;

const spanOf = (from: number, to: number, side: number): number => Math.min(side, Math.abs(to - from) + 1);

/** The picture that a script draws on. Each command gives back about how many operations it took. */
export class Canvas implements Surface {
  readonly width: number;
  readonly height: number;
  readonly address: number;
  readonly #memory: Memory;
  readonly #faded = new Uint8Array(256);
  #pixels = new Uint32Array(0);

  constructor(memory: Memory, { width, height }: Size) {
    this.width = width;
    this.height = height;
    this.address = memory.allocate(width * height * 4);
    this.#memory = memory;
  }

  get pixels(): Uint32Array {
    // Growing the memory leaves every view of it empty.
    if (this.#pixels.length === 0) {
      this.#pixels = new Uint32Array(this.#memory.wasm.buffer, this.address, this.width * this.height);
    }
    return this.#pixels;
  }

  set(x: number, y: number, color: Color): void {
    if (x >= 0 && y >= 0 && x < this.width && y < this.height) this.pixels[y * this.width + x] = color;
  }

  clear(): number {
    return this.pixels.fill(BLACK).length;
  }

  /** A negative amount brightens, and wraps past 255. */
  fade(amount: number): number {
    const { pixels } = this;
    const faded = this.#faded;
    for (let level = 0; level < 256; level++) {
      const left = Math.fround(level - amount);
      faded[level] = left > 0 && left < 2 ** 31 ? left : 0;
    }
    for (let i = 0; i < pixels.length; i++) {
      const color = pixels[i]!;
      pixels[i] = rgb(faded[red(color)]!, faded[green(color)]!, faded[blue(color)]!);
    }
    return (pixels.length + 256) * PIXEL_COST;
  }

  /** Black moves in. */
  scroll(dx: number, dy: number): number {
    const { width, height, pixels } = this;
    if (Math.abs(dx) >= width || Math.abs(dy) >= height) return this.clear();
    const shift = dy * width + dx;
    pixels.copyWithin(Math.max(0, shift), Math.max(0, -shift));
    fillRect(this, dx > 0 ? 0 : width + dx, 0, dx > 0 ? dx - 1 : width, height, BLACK);
    fillRect(this, 0, dy > 0 ? 0 : height + dy, width, dy > 0 ? dy - 1 : height, BLACK);
    return pixels.length + height * ROW_COST;
  }

  line(x1: number, y1: number, x2: number, y2: number, color: Color): number {
    if (Math.min(x1, y1, x2, y2) === NO_INTEGER) return 0;
    line(this, x1, y1, x2, y2, color);
    return this.#lineCost(x1, y1, x2, y2);
  }

  rect(x1: number, y1: number, x2: number, y2: number, color: Color, isFilled: boolean): number {
    if (!isFilled) {
      strokeRect(this, x1, y1, x2, y2, color);
      return 2 * this.#lineCost(x1, y1, x2, y2);
    }
    fillRect(this, Math.min(x1, x2), y1, Math.max(x1, x2), y2, color);
    return this.#fillCost(x1, y1, x2, y2);
  }

  circle(x: number, y: number, radius: number, color: Color, isFilled: boolean, sourceLine: number): number {
    if (isFilled) {
      fillCircle(this, x, y, radius, color);
      return this.#fillCost(-radius, -radius, radius, radius);
    }
    const { width, height } = this;
    const missesBy = Math.abs(Math.hypot(x - width / 2, y - height / 2) - radius);
    if (radius <= 0 || missesBy > width + height) return ROW_COST;
    if (radius > BUDGETS.openRadius) {
      const cause = `a circle passed the budget of a radius of ${counted(BUDGETS.openRadius)}`;
      throw new Halt(sourceLine, cause, 'draw so flat an arc with line');
    }
    strokeCircle(this, x, y, radius, color);
    return radius * 4 * PIXEL_COST;
  }

  #lineCost(x1: number, y1: number, x2: number, y2: number): number {
    return (spanOf(x1, x2, this.width) + spanOf(y1, y2, this.height)) * 2 * PIXEL_COST;
  }

  #fillCost(x1: number, y1: number, x2: number, y2: number): number {
    return (spanOf(x1, x2, this.width) + ROW_COST) * spanOf(y1, y2, this.height);
  }
}
