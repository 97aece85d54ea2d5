import { defineEffect } from '../core/effect.ts';

export const none = defineEffect({
  id: 'none',
  label: 'None',
  description: 'Black, or white when inverted.',
  motion: 'continuous',
  params: {},
  create: () => ({ draw() {} }),
});
