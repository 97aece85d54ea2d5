import { BLACK, dim } from '../../core/color.ts';
import { line } from '../../core/draw.ts';
import { defineEffect } from '../../core/effect.ts';
import { paint, slider } from '../../core/params.ts';

/** Stars start at depth 1 and come towards 0. One that is straight ahead is replaced at this depth. */
const NEAREST = 0.04;
const DEPTH_PER_RATE = 0.006;
const FARTHEST_LEVEL = 1 / 3;
/** On a matrix of this many pixels there are two stars for each unit of `amount`. */
const REFERENCE_PIXELS = 48 * 24;

export const starfield = defineEffect({
  id: 'starfield',
  label: 'Starfield',
  description: 'A flight through stars, which grow brighter and faster as they come near.',
  motion: 'stepped',
  params: {
    color: paint('#ffff00'),
    amount: slider(10, 100, 30, 'Amount'),
    zoom: slider(50, 150, 100, 'Zoom', 'Smaller gathers the far stars at the centre.'),
    rate: slider(1, 20, 5, 'Rate', 'How far the flight goes in a step.'),
  },
  create({ amount, zoom, rate, ...params }, context) {
    const { picture, random } = context;
    const paint = context.paint(params.color);
    const centreX = picture.width / 2;
    const centreY = picture.height / 2;
    const spread = zoom / 200;
    const advance = rate * DEPTH_PER_RATE;
    const dashDepth = 0.025 + advance / 2;
    // At depth 1, x and y of 1 are the edges of the picture.
    const stars = Array.from(
      { length: Math.ceil(2 * amount * Math.sqrt(picture.pixels.length / REFERENCE_PIXELS)) },
      () => ({ x: random.between(-spread, spread), y: random.between(-spread, spread), depth: 1 }),
    );
    const exitDepth = ({ x, y }: { x: number; y: number }): number => Math.max(NEAREST, Math.abs(x), Math.abs(y));
    for (const star of stars) star.depth = random.between(exitDepth(star), 1);
    return {
      draw(time) {
        const color = paint.at(time);
        picture.fill(BLACK);
        for (const star of stars) {
          star.depth -= advance;
          if (star.depth < exitDepth(star)) {
            star.x = random.between(-spread, spread);
            star.y = random.between(-spread, spread);
            star.depth = 1 - random.next() * advance;
          }
          const { x, y, depth } = star;
          line(
            picture,
            Math.floor(centreX * (1 + x / depth)),
            Math.floor(centreY * (1 + y / depth)),
            Math.floor(centreX * (1 + x / (depth + dashDepth))),
            Math.floor(centreY * (1 + y / (depth + dashDepth))),
            dim(color, Math.min(1, FARTHEST_LEVEL + 1.5 * (1 - depth))),
          );
        }
      },
    };
  },
});
