import type { Effect } from '../../core/effect.ts';

/** Pictures from files, cameras and the network. */
export const footageEffects: readonly Effect[] = [];
