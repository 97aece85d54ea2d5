import type { Effect } from '../../core/effect.ts';
import { expandingShapes } from './expanding-shapes.ts';
import { fadingPixels } from './fading-pixels.ts';
import { fallingRain } from './falling-rain.ts';
import { radar } from './radar.ts';
import { raindrops } from './raindrops.ts';
import { simpleLines } from './simple-lines.ts';
import { sineLines } from './sine-lines.ts';
import { starfield } from './starfield.ts';
import { strobe } from './strobe.ts';

/** Shapes, lines and particles. */
export const figureEffects: readonly Effect[] = [
  expandingShapes,
  raindrops,
  fallingRain,
  radar,
  starfield,
  fadingPixels,
  simpleLines,
  sineLines,
  strobe,
];
