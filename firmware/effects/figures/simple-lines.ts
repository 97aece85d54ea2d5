import { defineEffect } from '../../core/effect.ts';
import { choice, flag, paint, slider } from '../../core/params.ts';
import { dancingLines, snakes } from './lines/dancers.ts';
import { cross, quadrilateral } from './lines/frames.ts';
import { spotlights } from './lines/spotlights.ts';
import { createTrail } from './trail.ts';

export const LINE_MODES = ['cross', 'quadrilateral', 'dancing', 'spotlights', 'snakes'] as const;

export const simpleLines = defineEffect({
  id: 'simple-lines',
  label: 'Simple Lines',
  description: 'A turning cross or quadrilateral, dancing lines, swinging spotlights or snakes, with a trail.',
  motion: 'stepped',
  params: {
    mode: choice(LINE_MODES, 'cross', 'Mode'),
    color: paint('sync'),
    trail: slider(0, 100, 15, 'Trail', 'Its length, as a percentage of the width.'),
    count: slider(1, 5, 1, 'Count', 'Of dancing lines or snakes.'),
    beam: slider(20, 60, 25, 'Beam', 'The angle of a spotlight in degrees.'),
    phase: slider(0, 180, 60, 'Phase', 'By how many degrees each spotlight is ahead of the one before.'),
    topLeft: flag(true, 'Spotlight top left'),
    topRight: flag(true, 'Spotlight top right'),
    bottomLeft: flag(false, 'Spotlight bottom left'),
    bottomRight: flag(false, 'Spotlight bottom right'),
  },
  create(params, context) {
    const { picture, random, pixelStep } = context;
    const paint = context.paint(params.color);
    const fade = createTrail(picture, 1 + (params.trail * picture.width) / 100 / pixelStep);
    const drawFigure = {
      cross: () => cross(picture),
      quadrilateral: () => quadrilateral(picture),
      dancing: () => dancingLines(picture, random, params.count),
      spotlights: () => spotlights(picture, params),
      snakes: () => snakes(picture, random, params.count),
    }[params.mode]();
    return {
      draw(time) {
        fade();
        drawFigure(time.step, time.step * pixelStep, paint.at(time));
      },
    };
  },
});
