import type { Effect } from '../../core/effect.ts';
import { simpleColor } from './color.ts';
import { colorScroll } from './color-scroll.ts';

/** Colour that is worked out for every pixel. */
export const fieldEffects: readonly Effect[] = [simpleColor, colorScroll];
