import type { Effect } from '../../core/effect.ts';
import { scrollingText } from './scrolling-text.ts';

export { notice } from './notice.ts';

/** Text in real fonts. */
export const textEffects: readonly Effect[] = [scrollingText];
