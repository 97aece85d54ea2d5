import { hue } from '../../core/color.ts';
import { defineEffect } from '../../core/effect.ts';
import type { PlasmaWaves } from '../../core/kernels/kernels.ts';
import { choice, slider } from '../../core/params.ts';
import { createField, patternScale, tabulate } from './field.ts';
import { createPalette, type Gradient, tint } from './palette.ts';

/** Of a position in turns, from 0 to 1. */
const arch = (turns: number): number => Math.abs(Math.sin(2 * Math.PI * turns));
const wave = (turns: number): number => (1 + Math.sin(2 * Math.PI * turns)) / 2;

const PALETTES = {
  classic: hue,
  psychedelic: (at) => tint(arch(1.5 * at), arch(at), arch(0.5 * at)),
  'blue-green': (at) => tint(0, arch(at + 0.25), arch(at)),
  'red-green-narrow': (at) => tint(wave(8 * at), wave(at), 0),
  'red-green-smooth': (at) => tint(wave(at), wave(at + 0.25), 0),
  'red-yellow': (at) => tint(1, wave(at + 0.25), wave(at)),
} satisfies Record<string, Gradient>;

export const PLASMA_PALETTES = Object.keys(PALETTES) as (keyof typeof PALETTES)[];
export const PLASMA_STYLES = ['mix', 'vertical', 'rotating', 'radial'] as const;

export const plasma = defineEffect({
  id: 'plasma',
  label: 'Plasma',
  description: 'Waves of colour that flow through each other.',
  motion: 'continuous',
  params: {
    style: choice(PLASMA_STYLES, 'mix', 'Style', '"mix" is the mean of the other three.'),
    palette: choice(PLASMA_PALETTES, 'classic', 'Palette'),
    zoom: slider(1, 100, 30, 'Zoom', 'Larger is coarser.'),
    // The slider of Jinx! spans 1-100, but real shows hold 0 and 255.
    rate: slider(0, 255, 50, 'Rate', 'How far the waves move in a step.'),
  },
  create({ style, palette, zoom, rate }, context) {
    const { picture, heap } = context;
    const colors = createPalette(PALETTES[palette], context);
    const field = createField(context);
    const perPixel = 1 / (Math.PI * (2.55 + 0.764 * zoom) * patternScale(picture));
    const ringPhases = tabulate((x, y) => 1.41 * Math.sqrt(x * x + y * y) * perPixel, context);
    const weightOf = (own: typeof style): number => (style === 'mix' ? 255 / 3 : style === own ? 255 : 0);
    const waves: PlasmaWaves = {
      upright: { at: 0, perX: perPixel, weight: weightOf('vertical') },
      slanted: { at: 0, perX: 0, perY: 0, weight: weightOf('rotating') },
      rings: { at: 0, weight: weightOf('radial') },
    };
    return {
      draw(time) {
        const travel = ((time.step + 1) * rate) / 100;
        // Phases are wrapped here, in double precision, so that the waves are as smooth after a year as at the start.
        waves.upright.at = waves.slanted.at = (travel * perPixel) % 1;
        waves.slanted.perX = Math.sin(travel / 20) * perPixel;
        waves.slanted.perY = Math.cos(travel / 30) * perPixel;
        waves.rings.at = (travel / (5 * Math.PI)) % 1;
        heap.kernels.plasma(field, ringPhases, waves);
        heap.kernels.colorize(picture, field, colors, 0);
      },
    };
  },
});
