import { blue, fromHex, green, red } from '../color.ts';
import { DARK, type PatchTable } from '../patch/table.ts';
import type { LevelSettings } from './params.ts';

/** Between the curve and the rounding, a level has 8 more bits. */
const ONE = 256;
/** A step near the golden section of `ONE`. It keeps neighbouring LEDs from blinking together. */
const DITHER_STAGGER = 157;

/** 256 levels each for red, green and blue, and for channels that have no colour of their own. */
function makeCurves({ brightness, gamma, whiteBalance }: LevelSettings): Uint16Array {
  const white = fromHex(whiteBalance);
  const tops = [red(white), green(white), blue(white), 255];
  return Uint16Array.from({ length: 4 * 256 }, (_, i) =>
    Math.round(((i & 255) / 255) ** (1 / gamma) * tops[i >> 8]! * (brightness / 255) * ONE),
  );
}

/** One device's brightness, gamma, white balance and dithering. */
export class Levels {
  readonly #curves: Uint16Array;
  /** Which curve each channel follows. */
  readonly #curveOf: Uint8Array;
  readonly #white: Uint32Array;
  readonly #fine: Uint16Array;
  /** What each channel still owes from earlier frames. Without dithering it stays at a half, which rounds. */
  readonly #owed: Uint8Array;
  readonly #dithers: boolean;

  /** Undefined for settings that change nothing. */
  static for(settings: LevelSettings, table: PatchTable): Levels | undefined {
    const isPlain = settings.brightness === 255 && settings.gamma === 1 && settings.whiteBalance === '#ffffff';
    return isPlain ? undefined : new Levels(settings, table);
  }

  private constructor(settings: LevelSettings, { source, mono, white }: PatchTable) {
    this.#curves = makeCurves(settings);
    this.#curveOf = new Uint8Array(source.length);
    this.#owed = new Uint8Array(source.length);
    for (let i = 0; i < source.length; i++) {
      this.#curveOf[i] = source[i]! % 4;
      this.#owed[i] = settings.dither ? i * DITHER_STAGGER : ONE / 2;
    }
    for (const channel of mono) this.#curveOf[channel] = DARK;
    this.#white = white;
    this.#fine = new Uint16Array(source.length);
    this.#dithers = settings.dither;
  }

  apply(channels: Uint8Array): void {
    const [curves, curveOf, fine, owed] = [this.#curves, this.#curveOf, this.#fine, this.#owed];
    for (let i = 0; i < channels.length; i++) fine[i] = curves[(curveOf[i]! << 8) | channels[i]!]!;
    this.#deriveWhiteAgain(channels);
    const dithers = this.#dithers;
    for (let i = 0; i < channels.length; i++) {
      const level = fine[i]! + owed[i]!;
      channels[i] = level >> 8;
      if (dithers) owed[i] = level;
    }
  }

  /** Gamma bends the parts of a sum differently from the sum, so the grey is put back and taken out after the curve. */
  #deriveWhiteAgain(channels: Uint8Array): void {
    const [curves, white, fine] = [this.#curves, this.#white, this.#fine];
    for (let i = 0; i < white.length; i += 4) {
      const greyBefore = channels[white[i + 3]!]!;
      let grey = 255 * ONE;
      for (let part = 0; part < 3; part++) {
        const channel = white[i + part]!;
        fine[channel] = curves[(part << 8) | (channels[channel]! + greyBefore)]!;
        grey = Math.min(grey, fine[channel]!);
      }
      for (let part = 0; part < 3; part++) fine[white[i + part]!]! -= grey;
      fine[white[i + 3]!] = grey;
    }
  }
}
