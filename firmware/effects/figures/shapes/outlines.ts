/** The shapes that Expanding Shapes draws round a point. */
import type { Color } from '../../../core/color.ts';
import { fillCircle, fillRect, line, strokeCircle, strokeRect } from '../../../core/draw.ts';
import type { Picture } from '../../../core/picture.ts';

export type DrawShape = (picture: Picture, x: number, y: number, radius: number, color: Color) => void;

const diamond: DrawShape = (picture, x, y, radius, color) => {
  line(picture, x, y - radius, x + radius, y, color);
  line(picture, x + radius, y, x, y + radius, color);
  line(picture, x, y + radius, x - radius, y, color);
  line(picture, x - radius, y, x, y - radius, color);
};

const filledDiamond: DrawShape = (picture, x, y, radius, color) => {
  for (let row = -radius; row <= radius; row++) {
    const reach = radius - Math.abs(row);
    fillRect(picture, x - reach, y + row, x + reach, y + row, color);
  }
};

const rays: DrawShape = (picture, x, y, radius, color) => {
  const slant = Math.round(radius * Math.SQRT1_2);
  line(picture, x - radius, y, x + radius, y, color);
  line(picture, x, y - radius, x, y + radius, color);
  line(picture, x - slant, y - slant, x + slant, y + slant, color);
  line(picture, x + slant, y - slant, x - slant, y + slant, color);
};

const STAR_WAIST = 0.42;

/** The right half of a five-pointed star of radius 1, from its top to the notch between its legs. */
const STAR_CORNERS = Array.from({ length: 6 }, (_, i) => {
  const distance = i % 2 === 0 ? 1 : STAR_WAIST;
  return { x: distance * Math.sin((i * Math.PI) / 5), y: -distance * Math.cos((i * Math.PI) / 5) };
});
const STAR_EDGES = STAR_CORNERS.slice(1).map((to, i) => ({ from: STAR_CORNERS[i]!, to }));

const star: DrawShape = (picture, x, y, radius, color) => {
  for (const { from, to } of STAR_EDGES) {
    const fromX = Math.round(from.x * radius);
    const fromY = y + Math.round(from.y * radius);
    const toX = Math.round(to.x * radius);
    const toY = y + Math.round(to.y * radius);
    line(picture, x + fromX, fromY, x + toX, toY, color);
    line(picture, x - fromX, fromY, x - toX, toY, color);
  }
};

const filledStar: DrawShape = (picture, x, y, radius, color) => {
  star(picture, x, y, radius, color);
  for (let row = -radius; row <= radius; row++) {
    // Only below the notch does a row cross two edges of a half, and start away from the middle.
    let outer = -1;
    let inner = 0;
    for (const { from, to } of STAR_EDGES) {
      const share = (row / radius - from.y) / (to.y - from.y);
      if (!(share >= 0 && share <= 1)) continue;
      const crossing = Math.round((from.x + share * (to.x - from.x)) * radius);
      if (to === STAR_CORNERS[5]) inner = crossing;
      else outer = Math.max(outer, crossing);
    }
    fillRect(picture, x + inner, y + row, x + outer, y + row, color);
    fillRect(picture, x - outer, y + row, x - inner, y + row, color);
  }
};

export const OUTLINES = {
  square: (picture, x, y, radius, color) => strokeRect(picture, x - radius, y - radius, x + radius, y + radius, color),
  'filled-square': (picture, x, y, radius, color) =>
    fillRect(picture, x - radius, y - radius, x + radius, y + radius, color),
  circle: strokeCircle,
  'filled-circle': fillCircle,
  diamond,
  'filled-diamond': filledDiamond,
  rays,
  star,
  'filled-star': filledStar,
} satisfies Record<string, DrawShape>;
