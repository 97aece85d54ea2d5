import { COLOR_SCROLL_PALETTES, COLOR_SCROLL_STYLES } from '../../../effects/fields/color-scroll.ts';
import { FIRE_SIZES } from '../../../effects/fields/fire.ts';
import { PLASMA_PALETTES, PLASMA_STYLES } from '../../../effects/fields/plasma.ts';
import type { Converters } from './converter.ts';

export const fieldConverters: Converters = {
  1: (fields) => ({
    effect: 'plasma',
    zoom: fields.int(0),
    palette: fields.pick(4, PLASMA_PALETTES),
    style: fields.pick(8, PLASMA_STYLES),
    rate: fields.int(12),
  }),
  2: (fields) => ({ effect: 'fire', amount: fields.int(0), size: FIRE_SIZES[fields.int(4) - 1] }),
  7: (fields) => ({ effect: 'color', color: fields.paint(0, 12) }),
  9: (fields) => ({
    effect: 'metaballs',
    size: fields.int(0),
    amount: fields.int(4),
    collide: fields.flag(12),
    color: fields.paint(16, 8),
  }),
  14: (fields) => ({
    effect: 'color-scroll',
    zoom: 100 - fields.int(0),
    rate: fields.int(4),
    palette: fields.pick(8, COLOR_SCROLL_PALETTES),
    style: fields.pick(12, COLOR_SCROLL_STYLES),
    reverse: fields.flag(16),
  }),
};
