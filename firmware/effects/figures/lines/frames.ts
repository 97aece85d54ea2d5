/** The modes whose lines end on the border. Both turn anticlockwise. */
import type { Color } from '../../../core/color.ts';
import { line } from '../../../core/draw.ts';
import type { Picture } from '../../../core/picture.ts';
import type { Figure } from './figure.ts';

export function cross(picture: Picture): Figure {
  const right = picture.width - 1;
  const bottom = picture.height - 1;

  /** One end is `along` the top and the left edge from the top right corner, and the other is opposite. */
  function diameter(along: number, color: Color): void {
    const at = along % Math.max(1, right + bottom);
    const x = Math.max(0, right - at);
    const y = Math.max(0, at - right);
    line(picture, x, y, right - x, bottom - y, color);
  }

  return (_step, distance, color) => {
    diameter(distance + (right >> 1), color);
    diameter(distance + right + (bottom >> 1), color);
  };
}

export function quadrilateral(picture: Picture): Figure {
  const { width, height } = picture;
  const right = width - 1;
  const bottom = height - 1;
  return (_step, distance, color) => {
    const x = distance % width;
    const y = Math.floor((x * height) / width);
    line(picture, right - x, 0, 0, y, color);
    line(picture, 0, y, x, bottom, color);
    line(picture, x, bottom, right, bottom - y, color);
    line(picture, right, bottom - y, right - x, 0, color);
  };
}
