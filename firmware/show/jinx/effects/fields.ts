import { COLOR_SCROLL_PALETTES, COLOR_SCROLL_STYLES } from '../../../effects/fields/color-scroll.ts';
import type { Converters } from './converter.ts';

export const fieldConverters: Converters = {
  7: (fields) => ({ effect: 'color', color: fields.paint(0, 12) }),
  14: (fields) => ({
    effect: 'color-scroll',
    zoom: 100 - fields.int(0),
    rate: fields.int(4),
    palette: fields.pick(8, COLOR_SCROLL_PALETTES),
    style: fields.pick(12, COLOR_SCROLL_STYLES),
    reverse: fields.flag(16),
  }),
};
