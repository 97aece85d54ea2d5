/** Ways to look at a picture or a text mask in a test. */

/** Rows of `#` for each pixel that is not black, and `.` for the others. */
export function art({ width, height, pixels, levels }) {
  const values = pixels ?? levels;
  return Array.from({ length: height }, (_, y) =>
    Array.from(values.subarray(y * width, (y + 1) * width), (value) => (value ? '#' : '.')).join(''),
  );
}

/** The pixels that are not black, as `{ x, y, color }`. */
export function litPixels({ width, pixels }) {
  return [...pixels].flatMap((color, i) => (color ? { x: i % width, y: Math.floor(i / width), color } : []));
}

/** The first and last lit column and row, or undefined for a black picture. */
export function extent(picture) {
  const lit = litPixels(picture);
  if (lit.length === 0) return undefined;
  const xs = lit.map(({ x }) => x);
  return { left: Math.min(...xs), right: Math.max(...xs), top: lit[0].y, bottom: lit.at(-1).y };
}

/** The red of each pixel of a row. */
export function redsOfRow({ width, pixels }, y) {
  return Array.from(pixels.subarray(y * width, (y + 1) * width), (color) => color & 255);
}
