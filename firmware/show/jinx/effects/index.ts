import type { Converters } from './converter.ts';
import { fieldConverters } from './fields.ts';
import { figureConverters } from './figures.ts';
import { footageConverters } from './footage.ts';
import { meterConverters } from './meters.ts';
import { scriptedConverters } from './scripted.ts';
import { textConverters } from './text.ts';

export const converters: Converters = {
  0: () => ({ effect: 'none' }),
  ...fieldConverters,
  ...figureConverters,
  ...textConverters,
  ...meterConverters,
  ...footageConverters,
  ...scriptedConverters,
};
