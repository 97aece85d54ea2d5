import type { Picture } from '../picture.ts';

/** The three waves of a plasma. Phases are in half turns; `at` is that of the top left pixel. */
export interface PlasmaWaves {
  upright: { at: number; perX: number; weight: number };
  slanted: { at: number; perX: number; perY: number; weight: number };
  rings: { at: number; weight: number };
}

/** A wave's height counts in sixteenths of a level, and a weight of `ripple` in 4096ths. */
export const WAVE = { heightBits: 4, weightBits: 12 } as const;

/** A field of one byte a pixel, which a palette turns into colours. */
export interface Field {
  readonly width: number;
  readonly height: number;
  readonly levels: Uint8Array;
}

/**
 * The loops that touch every pixel. `plain.ts` says what each does, and `assembly/` does the same with SIMD, to the
 * byte. All buffers lie in one heap, and `out` is never one of the inputs. Levels of a side are 0-128, faders 0-255.
 */
export interface Kernels {
  /** The brighter of the two in each colour, each at its own level. */
  lighten(out: Picture, a: Picture, levelA: number, b: Picture, levelB: number): void;
  blend(out: Picture, a: Picture, b: Picture, fader: number): void;
  /** `fill` wherever `shape` is not black. */
  stencil(out: Picture, shape: Picture, fill: Picture): void;
  /** `fill`, as bright as `shape` is. */
  modulate(out: Picture, shape: Picture, fill: Picture): void;
  /** `top` wherever it is still visible at its level, else `under`. */
  overlay(out: Picture, top: Picture, levelTop: number, under: Picture, levelUnder: number): void;
  /** `top` wherever it or one of its eight neighbours is not black, else `under`. */
  outline(out: Picture, top: Picture, levelTop: number, under: Picture, levelUnder: number): void;
  /** Each colour through a table of 256 bytes. */
  lookUp(out: Picture, source: Picture, table: Uint8Array): void;
  /** Subtracts 0-255 from each colour, stopping at black. */
  fade(picture: Picture, amount: number): void;
  /** Each pixel gets the palette's colour for its level plus `shift`, which wraps at 256. */
  colorize(out: Picture, field: Field, palette: Uint32Array, shift: number): void;
  /** The weighted sum of three waves. `rings` holds each pixel's own phase in the third. */
  plasma(field: Field, rings: Float32Array, waves: PlasmaWaves): void;
  /** `top` less a wave, whose phase (in half turns) and depth each pixel has for itself. It stops at 0. */
  furrow(field: Field, phases: Float32Array, depths: Float32Array, shift: number, top: number): void;
  /** Each row but the last two becomes the blur of the two below it, less `cooling`. */
  rise(field: Field, cooling: number): void;
  /** Adds `sprite` with its top left corner at that pixel. Levels stop at 255. */
  stamp(field: Field, sprite: Field, left: number, top: number): void;
  /**
   * A step of the wave equation, written over `past`: a cell's eight neighbours less its own past height, each by its
   * weight. Heights stop at 0. The rows of `stride` cells are taken as one run, less a row and a cell at either end.
   */
  ripple(now: Int16Array, past: Int16Array, stride: number, neighbourWeight: number, pastWeight: number): void;
  /** The heights of three surfaces as colours. Each surface has a rim of one cell round the picture. */
  showWaves(out: Picture, reds: Int16Array, greens: Int16Array, blues: Int16Array): void;
}
