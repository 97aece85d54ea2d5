import type { Effect } from '../../core/effect.ts';

/** Displays of sound. */
export const meterEffects: readonly Effect[] = [];
