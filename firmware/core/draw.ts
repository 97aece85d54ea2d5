/**
 * Shapes, with the pixels that Jinx! gives them. Coordinates are whole numbers of up to 32 bits, and may lie far
 * outside the picture.
 */
import type { Color } from './color.ts';
import type { Picture } from './picture.ts';

/** A `Picture`, or the one that a script keeps in its own memory. */
export type Surface = Pick<Picture, 'width' | 'height' | 'pixels' | 'set'>;

/** Both ends are included. Where the line passes midway between two pixels, it takes the one nearer its start. */
export function line(picture: Surface, x1: number, y1: number, x2: number, y2: number, color: Color): void {
  const dx = Math.abs(x2 - x1);
  const dy = Math.abs(y2 - y1);
  const steps = Math.max(dx, dy);
  if (steps === 0) {
    picture.set(x1, y1, color);
    return;
  }
  const signX = x2 < x1 ? -1 : 1;
  const signY = y2 < y1 ? -1 : 1;
  // Only the steps at which the longer axis is inside the picture are walked.
  const side = dx >= dy ? picture.width : picture.height;
  const start = dx >= dy ? x1 : y1;
  const entry = (dx >= dy ? signX : signY) > 0 ? -start : start - side + 1;
  const last = Math.min(steps, entry + side - 1);
  for (let i = Math.max(0, entry); i <= last; i++) {
    const alongX = Math.floor((2 * i * dx + steps - 1) / (2 * steps));
    const alongY = Math.floor((2 * i * dy + steps - 1) / (2 * steps));
    picture.set(x1 + signX * alongX, y1 + signY * alongY, color);
  }
}

/** Both corners are included. Nothing is drawn if `right < left` or `bottom < top`. */
export function fillRect(
  picture: Surface,
  left: number,
  top: number,
  right: number,
  bottom: number,
  color: Color,
): void {
  const { width, height, pixels } = picture;
  const from = Math.max(0, left);
  const to = Math.min(width, right + 1);
  if (from >= to) return;
  for (let y = Math.max(0, top); y <= Math.min(height - 1, bottom); y++) {
    pixels.fill(color, y * width + from, y * width + to);
  }
}

/** The corners may come in any order. */
export function strokeRect(picture: Surface, x1: number, y1: number, x2: number, y2: number, color: Color): void {
  line(picture, x1, y1, x2, y1, color);
  line(picture, x2, y1, x2, y2, color);
  line(picture, x2, y2, x1, y2, color);
  line(picture, x1, y2, x1, y1, color);
}

/** Radius 0 is one pixel. */
export function fillCircle(picture: Surface, centreX: number, centreY: number, radius: number, color: Color): void {
  const limit = radius * radius + 0.8 * radius;
  const bottom = Math.min(picture.height - 1, centreY + radius);
  for (let y = Math.max(0, centreY - radius); y <= bottom; y++) {
    const reach = Math.floor(Math.sqrt(limit - (y - centreY) ** 2));
    fillRect(picture, centreX - reach, y, centreX + reach, y, color);
  }
}

/** Radius 0 draws nothing. A circle that reaches the picture takes time in proportion to its radius. */
export function strokeCircle(picture: Surface, centreX: number, centreY: number, radius: number, color: Color): void {
  const fromMiddle = Math.hypot(centreX - picture.width / 2, centreY - picture.height / 2);
  if (radius <= 0 || Math.abs(fromMiddle - radius) > picture.width + picture.height) return;
  for (let x = radius, y = 0, error = 2 - radius; y <= x; y++) {
    for (let signX = -1; signX <= 1; signX += 2) {
      for (let signY = -1; signY <= 1; signY += 2) {
        picture.set(centreX + signX * x, centreY + signY * y, color);
        picture.set(centreX + signX * y, centreY + signY * x, color);
      }
    }
    if (error < 0) error += y + 2;
    else error += y - x-- + 4;
  }
}
