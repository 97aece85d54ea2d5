/** The modes whose lines roam the picture, each on a path that is drawn by lot. */
import { blue, type Color, dim, green, red } from '../../../core/color.ts';
import { line } from '../../../core/draw.ts';
import type { Picture } from '../../../core/picture.ts';
import type { Random } from '../../../core/random.ts';
import { bounce } from '../../motion.ts';
import type { Figure } from './figure.ts';

/** One coordinate of an end, which bounces between the edges at 1 to 2 pixels a step. */
function bouncing(side: number, random: Random): (distance: number) => number {
  const start = random.between(0, 2 * side);
  const pace = random.between(1, 2);
  return (distance) => Math.round(bounce(start + pace * distance, side - 1));
}

export function dancingLines(picture: Picture, random: Random, count: number): Figure {
  const createEnd = () => ({ x: bouncing(picture.width, random), y: bouncing(picture.height, random) });
  const lines = Array.from({ length: count }, () => ({ from: createEnd(), to: createEnd() }));
  return (_step, distance, color) => {
    for (const { from, to } of lines) {
      line(picture, from.x(distance), from.y(distance), to.x(distance), to.y(distance), color);
    }
  };
}

/** One coordinate of a snake: the sum of two waves along its body (0-1), which drift at paces of their own. */
function winding(side: number, random: Random): (along: number, step: number) => number {
  const [phaseA, phaseB] = [random.between(0, 2 * Math.PI), random.between(0, 2 * Math.PI)];
  const [bendA, bendB] = [random.between(2, 4), random.between(5, 8)];
  const [paceA, paceB] = [random.between(0.04, 0.08), random.between(-0.08, 0.12)];
  return (along, step) => {
    const wide = Math.sin(phaseA + bendA * along + paceA * step);
    const fine = Math.sin(phaseB + bendB * along + paceB * step);
    return Math.round(((side - 1) * (1 + 0.65 * wide + 0.35 * fine)) / 2);
  };
}

const SNAKE_SEGMENTS = 48;

const brightness = (color: Color): number => red(color) + green(color) + blue(color);

export function snakes(picture: Picture, random: Random, count: number): Figure {
  const paths = Array.from({ length: count }, () => ({
    x: winding(picture.width, random),
    y: winding(picture.height, random),
  }));
  return (step, _distance, color) => {
    for (const path of paths) {
      for (let i = 1, x = path.x(0, step), y = path.y(0, step); i <= SNAKE_SEGMENTS; i++) {
        const along = i / SNAKE_SEGMENTS;
        const nextX = path.x(along, step);
        const nextY = path.y(along, step);
        const shade = dim(color, along);
        // A dark tail would cut holes into the trails.
        if (brightness(shade) >= brightness(picture.get(nextX, nextY))) line(picture, x, y, nextX, nextY, shade);
        x = nextX;
        y = nextY;
      }
    }
  };
}
