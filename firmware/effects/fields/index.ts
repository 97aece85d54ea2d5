import type { Effect } from '../../core/effect.ts';
import { simpleColor } from './color.ts';
import { colorScroll } from './color-scroll.ts';
import { fire } from './fire.ts';
import { metaballs } from './metaballs.ts';
import { plasma } from './plasma.ts';

/** Colour that is worked out for every pixel. */
export const fieldEffects: readonly Effect[] = [simpleColor, colorScroll, plasma, fire, metaballs];
