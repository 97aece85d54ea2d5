import type { Color } from '../../../core/color.ts';

/** Draws one mode of Simple Lines. `distance` is how many pixels a moving thing has travelled by this step. */
export type Figure = (step: number, distance: number, color: Color) => void;
