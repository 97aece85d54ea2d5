import { BLACK, type Color } from './color.ts';
import type { Heap } from './heap.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Region extends Size {
  readonly x: number;
  readonly y: number;
}

/** Pixels in rows from the top left, four bytes each. It starts black. */
export class Picture implements Size {
  readonly heap: Heap;
  readonly width: number;
  readonly height: number;
  /** One `Color` a pixel. */
  readonly pixels: Uint32Array;
  /** The same memory as red, green, blue, 0. */
  readonly bytes: Uint8Array;

  constructor(heap: Heap, { width, height }: Size, lifetime: AbortSignal) {
    this.heap = heap;
    this.width = width;
    this.height = height;
    this.bytes = heap.allocate(width * height * 4, lifetime);
    this.pixels = new Uint32Array(this.bytes.buffer, this.bytes.byteOffset, width * height);
  }

  fill(color: Color): void {
    this.pixels.fill(color);
  }

  /** Takes whole coordinates. A pixel outside the picture is skipped. */
  set(x: number, y: number, color: Color): void {
    if (x >= 0 && y >= 0 && x < this.width && y < this.height) this.pixels[y * this.width + x] = color;
  }

  /** Black outside the picture. */
  get(x: number, y: number): Color {
    return x >= 0 && y >= 0 && x < this.width && y < this.height ? this.pixels[y * this.width + x]! : BLACK;
  }

  /** `source` has the same size. */
  copy(source: Picture): void {
    this.pixels.set(source.pixels);
  }

  /** Copies `count` pixels from index `from` of a picture in the same heap to index `to`. */
  copyRun(to: number, source: Picture, from: number, count: number): void {
    const start = source.bytes.byteOffset + from * 4;
    this.heap.bytes.copyWithin(this.bytes.byteOffset + to * 4, start, start + count * 4);
  }

  /** Subtracts `amount` (0-255) from each colour, stopping at black. */
  fadeBy(amount: number): void {
    this.heap.kernels.fade(this, Math.min(255, Math.ceil(amount)));
  }

  /** Three bytes a pixel, as files and the API have them. */
  toRgb(target: Uint8Array = new Uint8Array(this.pixels.length * 3)): Uint8Array {
    const { pixels } = this;
    for (let i = 0, at = 0; i < pixels.length; i++) {
      const color = pixels[i]!;
      target[at++] = color;
      target[at++] = color >> 8;
      target[at++] = color >> 16;
    }
    return target;
  }

  /** The reverse of `toRgb`. */
  fromRgb(source: Uint8Array): void {
    const { pixels } = this;
    for (let i = 0, at = 0; i < pixels.length; i++, at += 3) {
      pixels[i] = source[at]! | (source[at + 1]! << 8) | (source[at + 2]! << 16);
    }
  }
}
