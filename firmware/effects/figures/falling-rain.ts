import { defineEffect } from '../../core/effect.ts';
import { choice, objectPaint, slider } from '../../core/params.ts';
import { createTrail } from './trail.ts';

export const RAIN_DIRECTIONS = ['down', 'up', 'right', 'left'] as const;

/** Drops for each lane at full amount. A fifth of them are waiting at any time. */
const DROPS_PER_LANE = 1.75;

export const fallingRain = defineEffect({
  id: 'falling-rain',
  label: 'Falling Rain',
  description: 'Drops that run in straight lanes and leave fading tails.',
  motion: 'stepped',
  params: {
    color: objectPaint('sync'),
    direction: choice(RAIN_DIRECTIONS, 'down', 'Direction'),
    amount: slider(0, 100, 25, 'Amount'),
    tail: slider(0, 100, 15, 'Tail', 'At 33 a tail is as long as the way across.'),
  },
  create({ direction, amount, tail, ...params }, context) {
    const { picture, random, pixelStep } = context;
    const paint = context.paint(params.color);
    const isVertical = direction === 'down' || direction === 'up';
    const isBackwards = direction === 'up' || direction === 'left';
    const lanes = isVertical ? picture.width : picture.height;
    const length = isVertical ? picture.height : picture.width;
    const fade = createTrail(picture, (3 * tail * length) / 100);
    // A drop with a negative position is waiting. The first does not, so that the picture starts at once.
    const drops = Array.from({ length: Math.ceil((DROPS_PER_LANE * amount * lanes) / 100) }, (_, i) => ({
      position: i === 0 ? 0 : -random.below(length * 1.25 + 1),
      lane: 0,
      color: 0,
    }));
    return {
      draw(time) {
        const shared = paint.at(time);
        for (let i = 0; i < pixelStep; i++) {
          fade();
          for (const drop of drops) {
            if (drop.position === 0) {
              drop.lane = random.below(lanes);
              drop.color = paint.at(time);
            }
            const along = isBackwards ? length - 1 - drop.position : drop.position;
            const color = paint.perObject ? drop.color : shared;
            picture.set(isVertical ? drop.lane : along, isVertical ? along : drop.lane, color);
            if (++drop.position === length) drop.position = 0 - random.below(length / 2 + 1);
          }
        }
      },
    };
  },
});
