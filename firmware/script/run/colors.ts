/** `hsv2rgb` and `hsl2rgb`. All inputs are whole numbers from 0 to 255, the hue too. The order of the arithmetic shows in the result. */
import { type Color, rgb } from '../../core/color.ts';

export function hsvToRgb(hue: number, saturation: number, value: number): Color {
  const position = (hue * 6) / 255;
  const edge = Math.floor(position);
  const along = position - edge;
  const share = saturation / 255;
  const low = value * (1 - share);
  const falling = value * (1 - share * along);
  const rising = value * (1 - share * (1 - along));
  switch (edge % 6) {
    case 0:
      return rgb(value, rising, low);
    case 1:
      return rgb(falling, value, low);
    case 2:
      return rgb(low, value, rising);
    case 3:
      return rgb(low, falling, value);
    case 4:
      return rgb(rising, low, value);
    default:
      return rgb(value, low, falling);
  }
}

const THIRD = Math.fround(1 / 3);

function ramp(turns: number, low: number, high: number): number {
  const t = turns < 0 ? turns + 1 : turns > 1 ? turns - 1 : turns;
  if (6 * t < 1) return 255 * (low + (high - low) * 6 * t);
  if (2 * t < 1) return 255 * high;
  // Jinx! lacks this falling ramp, and with it half of the hues.
  if (3 * t < 2) return 255 * (low + (high - low) * 6 * (2 / 3 - t));
  return 255 * low;
}

export function hslToRgb(hue: number, saturation: number, lightness: number): Color {
  const share = saturation / 255;
  const light = lightness / 255;
  const high = light < 0.5 ? light * (1 + share) : light + share - light * share;
  const low = 2 * light - high;
  const turns = hue / 255;
  return rgb(ramp(turns + THIRD, low, high), ramp(turns, low, high), ramp(turns - THIRD, low, high));
}
