import type { Catalog, Effect } from '../core/effect.ts';
import { fieldEffects } from './fields/index.ts';
import { figureEffects } from './figures/index.ts';
import { footageEffects } from './footage/index.ts';
import { meterEffects } from './meters/index.ts';
import { none } from './none.ts';
import { scriptedEffects } from './scripted/index.ts';
import { notice, textEffects } from './text/index.ts';

/** In the order of the page's menu. */
export const effects: readonly Effect[] = [
  none,
  ...fieldEffects,
  ...figureEffects,
  ...textEffects,
  ...meterEffects,
  ...footageEffects,
  ...scriptedEffects,
];

export const catalog: Catalog = { effects: new Map(effects.map((effect) => [effect.id, effect])), notice };
