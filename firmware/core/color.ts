/** One pixel as it lies in memory: red in the low byte, then green and blue. The fourth byte is always 0. */
export type Color = number;

export const BLACK: Color = 0;
export const WHITE: Color = 0xffffff;

/** Each part must be 0-255. Fractions are cut. */
export const rgb = (r: number, g: number, b: number): Color => r | (g << 8) | (b << 16);
export const red = (color: Color): number => color & 255;
export const green = (color: Color): number => (color >> 8) & 255;
export const blue = (color: Color): number => (color >> 16) & 255;

/** From `#rrggbb`. */
export function fromHex(hex: string): Color {
  const value = Number.parseInt(hex.slice(1), 16);
  return rgb(value >> 16, (value >> 8) & 255, value & 255);
}

export function toHex(color: Color): string {
  return `#${((red(color) << 16) | (green(color) << 8) | blue(color)).toString(16).padStart(6, '0')}`;
}

/** `level` is 0-1. */
export function dim(color: Color, level: number): Color {
  return rgb(red(color) * level, green(color) * level, blue(color) * level);
}

/** The fully saturated hue circle: red at whole turns, then yellow, green, cyan, blue and magenta. */
export function hue(turns: number): Color {
  const position = (turns - Math.floor(turns)) * 6;
  const edge = Math.floor(position);
  const rise = Math.round((position - edge) * 255);
  switch (edge % 6) {
    case 0:
      return rgb(255, rise, 0);
    case 1:
      return rgb(255 - rise, 255, 0);
    case 2:
      return rgb(0, 255, rise);
    case 3:
      return rgb(0, 255 - rise, 255);
    case 4:
      return rgb(rise, 0, 255);
    default:
      return rgb(255, 0, 255 - rise);
  }
}
