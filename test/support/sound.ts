export const RATE_HZ = 44_100;

/** A sine as 16-bit stereo. `left` and `right` are amplitudes from 0 to 1. */
export function tone(hz, seconds, { left = 0.5, right = left, rateHz = RATE_HZ } = {}) {
  const sample = (i) => 32_767 * (i % 2 ? right : left) * Math.sin((2 * Math.PI * hz * (i >> 1)) / rateHz);
  return Int16Array.from({ length: 2 * Math.round(seconds * rateHz) }, (_, i) => Math.round(sample(i)));
}

/** The number of the tallest bar of a Spectrum Analyzer with a column for each band, or -1 if they are all alike. */
export function tallestBar(rgb, width) {
  const heights = Array(width).fill(0);
  for (let i = 0; i < rgb.length / 3; i++) if (rgb[3 * i] === 255 || rgb[3 * i + 1] === 255) heights[i % width]++;
  return new Set(heights).size === 1 ? -1 : heights.indexOf(Math.max(...heights));
}
