/** The per-pixel arithmetic of mixers and master, as Jinx! does it. `out` is never one of the inputs. */
import { blue, type Color, green, red, rgb } from '../color.ts';
import type { Picture } from '../picture.ts';

/** `level` is 0-128. */
function scale(color: Color, level: number): Color {
  return rgb((red(color) * level) >> 7, (green(color) * level) >> 7, (blue(color) * level) >> 7);
}

/** The brighter of the two in each colour, each at its own level of 0-128. */
export function lighten(out: Picture, a: Picture, levelA: number, b: Picture, levelB: number): void {
  for (let i = 0; i < out.bytes.length; i++) {
    out.bytes[i] = Math.max((a.bytes[i]! * levelA) >> 7, (b.bytes[i]! * levelB) >> 7);
  }
}

export function blend(out: Picture, a: Picture, b: Picture, fader: number): void {
  for (let i = 0; i < out.bytes.length; i++) {
    out.bytes[i] = Math.trunc((a.bytes[i]! * (255 - fader)) / 255) + Math.trunc((b.bytes[i]! * fader) / 255);
  }
}

/** `fill` wherever `shape` is not black. */
export function stencil(out: Picture, shape: Picture, fill: Picture): void {
  for (let i = 0; i < out.pixels.length; i++) out.pixels[i] = shape.pixels[i] ? fill.pixels[i]! : 0;
}

/** `fill`, as bright as `shape` is. */
export function modulate(out: Picture, shape: Picture, fill: Picture): void {
  for (let i = 0; i < out.pixels.length; i++) {
    const light = shape.pixels[i]!;
    const color = fill.pixels[i]!;
    const level = Math.trunc((2 * red(light) + 3 * green(light) + blue(light)) / 6);
    out.pixels[i] = rgb((red(color) * level) / 255, (green(color) * level) / 255, (blue(color) * level) / 255);
  }
}

/** `top` wherever it is still visible at its level, else `under`. */
export function overlay(out: Picture, top: Picture, levelTop: number, under: Picture, levelUnder: number): void {
  for (let i = 0; i < out.pixels.length; i++) {
    const color = top.pixels[i]!;
    const covers = (red(color) + green(color) + blue(color)) * levelTop >= 128;
    out.pixels[i] = covers ? scale(color, levelTop) : scale(under.pixels[i]!, levelUnder);
  }
}

/** `top` wherever it or one of its eight neighbours is not black, else `under`. */
export function outline(out: Picture, top: Picture, levelTop: number, under: Picture, levelUnder: number): void {
  for (let y = 0, i = 0; y < out.height; y++) {
    for (let x = 0; x < out.width; x++, i++) {
      let near = 0;
      for (let dy = -1; dy <= 1; dy++) near |= top.get(x - 1, y + dy) | top.get(x, y + dy) | top.get(x + 1, y + dy);
      out.pixels[i] = near ? scale(top.pixels[i]!, levelTop) : scale(under.pixels[i]!, levelUnder);
    }
  }
}

/** Each colour through a table of 256 bytes, whose first is 0. */
export function lookUp(out: Picture, source: Picture, table: Uint8Array): void {
  for (let i = 0; i < out.bytes.length; i++) out.bytes[i] = table[source.bytes[i]!]!;
}
