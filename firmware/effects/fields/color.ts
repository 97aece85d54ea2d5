import { defineEffect } from '../../core/effect.ts';
import { paint } from '../../core/params.ts';

export const simpleColor = defineEffect({
  id: 'color',
  label: 'Simple Color',
  description: 'One flat colour.',
  motion: 'continuous',
  params: { color: paint('#ff0000') },
  create(params, context) {
    const color = context.paint(params.color);
    return { draw: (time) => context.picture.fill(color.at(time)) };
  },
});
