import type { Effect } from '../../core/effect.ts';

/** Text in real fonts. */
export const textEffects: readonly Effect[] = [];

export const notice: Effect | undefined = undefined;
