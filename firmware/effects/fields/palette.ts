import { type Color, rgb } from '../../core/color.ts';
import type { GeneratorContext } from '../../core/effect.ts';

/** The colour for a position from 0 to 1. */
export type Gradient = (position: number) => Color;

/** Each part is 0-1. */
export function tint(r: number, g: number, b: number): Color {
  return rgb(Math.round(r * 255), Math.round(g * 255), Math.round(b * 255));
}

/** A gradient as a table of 256 colours in the heap. */
export function createPalette(gradient: Gradient, { heap, lifetime }: GeneratorContext): Uint32Array {
  const { buffer, byteOffset } = heap.allocate(256 * 4, lifetime);
  const palette = new Uint32Array(buffer, byteOffset, 256);
  for (let i = 0; i < 256; i++) palette[i] = gradient(i / 256);
  return palette;
}
