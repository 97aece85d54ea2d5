import { blue, green, red, rgb } from '../../core/color.ts';

/** The colour controls. The numbers are percentages, and 100 changes nothing. */
export interface Tone {
  readonly gray: boolean;
  readonly saturation: number;
  readonly brightness: number;
  /** Above 100 is brighter, as with the master's gamma. */
  readonly gamma: number;
}

/** Applies saturation, then gamma, then brightness, in place. Black stays black. */
export function createToner({ gray, saturation, brightness, gamma }: Tone): (pixels: Uint32Array) => void {
  if (!gray && saturation === 100 && brightness === 100 && gamma === 100) return () => {};
  const vividness = gray ? 0 : saturation / 100;
  const levels = Uint8ClampedArray.from({ length: 256 }, (_, i) => 2.55 * brightness * (i / 255) ** (100 / gamma));
  const adjust = (level: number, luma: number): number =>
    levels[Math.min(255, Math.max(0, Math.round(luma + (level - luma) * vividness)))]!;
  return (pixels) => {
    for (let i = 0; i < pixels.length; i++) {
      const color = pixels[i]!;
      // The weights of ITU-R BT.601.
      const luma = 0.299 * red(color) + 0.587 * green(color) + 0.114 * blue(color);
      pixels[i] = rgb(adjust(red(color), luma), adjust(green(color), luma), adjust(blue(color), luma));
    }
  };
}
