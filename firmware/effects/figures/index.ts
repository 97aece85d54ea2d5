import type { Effect } from '../../core/effect.ts';

/** Shapes, lines and particles. */
export const figureEffects: readonly Effect[] = [];
