import type { Effect } from '../../core/effect.ts';
import { script } from './script.ts';

/** Generators that users program. */
export const scriptedEffects: readonly Effect[] = [script];
