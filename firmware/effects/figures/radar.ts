import { fillRect } from '../../core/draw.ts';
import { defineEffect } from '../../core/effect.ts';
import { choice, paint, slider } from '../../core/params.ts';
import { bounce, wrap } from '../motion.ts';
import { createTrail } from './trail.ts';

export const RADAR_DIRECTIONS = ['right', 'left', 'right-and-left', 'down', 'up', 'down-and-up'] as const;

export const radar = defineEffect({
  id: 'radar',
  label: 'Radar',
  description: 'A bar that sweeps across the picture, with a trail.',
  motion: 'stepped',
  params: {
    color: paint('sync'),
    direction: choice(RADAR_DIRECTIONS, 'right-and-left', 'Direction'),
    thickness: slider(0, 100, 0, 'Thickness', 'As a percentage of the way across. 0 is one pixel.'),
    trail: slider(0, 100, 0, 'Trail', 'Its length, as a percentage of the way across.'),
    offset: slider(0, 100, 0, 'Start', 'Where the bar starts, as a percentage of the way from the left or top.'),
  },
  create({ direction, trail, offset, ...params }, context) {
    const { picture, pixelStep } = context;
    const { width, height } = picture;
    const paint = context.paint(params.color);
    const isSideways = direction === 'right' || direction === 'left' || direction === 'right-and-left';
    const turns = direction === 'right-and-left' || direction === 'down-and-up';
    const sign = direction === 'left' || direction === 'up' ? -1 : 1;
    const side = isSideways ? width : height;
    /** The pixels of the bar behind its first. */
    const extra = Math.floor((params.thickness * side) / 100);
    const start = Math.floor((offset * (side - 1)) / 100);
    const fade = createTrail(picture, 1 + (trail * side) / 100);
    return {
      draw(time) {
        const color = paint.at(time);
        // Pixel by pixel, so that a larger pixel step leaves no gaps in the trail.
        for (let i = 0; i < pixelStep; i++) {
          const distance = start + sign * (time.step * pixelStep + i);
          const at = turns ? bounce(distance, side - 1 - extra) : wrap(distance + extra, side + extra) - extra;
          fade();
          if (isSideways) fillRect(picture, at, 0, at + extra, height - 1, color);
          else fillRect(picture, 0, at, width - 1, at + extra, color);
        }
      },
    };
  },
});
