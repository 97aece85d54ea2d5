import type { Effect } from '../../core/effect.ts';

/** Generators that users program. */
export const scriptedEffects: readonly Effect[] = [];
