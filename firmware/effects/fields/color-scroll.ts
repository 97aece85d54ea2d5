import { hue } from '../../core/color.ts';
import { defineEffect } from '../../core/effect.ts';
import { choice, flag, slider } from '../../core/params.ts';
import { createPalette, type Gradient, patternScale, tint } from './palette.ts';

const wave = (position: number): number => Math.abs(Math.sin(2 * Math.PI * position));

const PALETTES = {
  rainbow: hue,
  red: (at) => tint(wave(at), 0, 0),
  green: (at) => tint(0, wave(at), 0),
  blue: (at) => tint(0, 0, wave(at)),
  white: (at) => tint(wave(at), wave(at), wave(at)),
  'blue-green': (at) => tint(0, wave(at + 0.25), wave(at)),
  'blue-red': (at) => tint(wave(at + 0.25), 0, wave(at)),
} satisfies Record<string, Gradient>;

/** How far a pixel lies along the way that the bands travel. `dx` and `dy` count from the centre. */
type Distance = (x: number, y: number, dx: number, dy: number, height: number) => number;

const DISTANCES = {
  horizontal: (x) => x,
  vertical: (_x, y) => y,
  'diagonal-left': (x, y) => x + y,
  'diagonal-right': (x, y, _dx, _dy, height) => x + height - 1 - y,
  'horizontal-mirrored': (_x, _y, dx) => Math.abs(dx),
  'vertical-mirrored': (_x, _y, _dx, dy) => Math.abs(dy),
  circle: (_x, _y, dx, dy) => 1.77 * Math.sqrt(dx * dx + dy * dy),
  hyperbola: (_x, _y, dx, dy) => Math.abs(dx * dy) / 16,
  diamond: (_x, _y, dx, dy) => Math.abs(dx) + Math.abs(dy),
} satisfies Record<string, Distance>;

export const COLOR_SCROLL_PALETTES = Object.keys(PALETTES) as (keyof typeof PALETTES)[];
export const COLOR_SCROLL_STYLES = [...(Object.keys(DISTANCES) as (keyof typeof DISTANCES)[]), 'spiral' as const];

export const colorScroll = defineEffect({
  id: 'color-scroll',
  label: 'Color Scroll',
  description: 'Bands of colour that travel across the matrix. In white they make shapes for a mixer.',
  motion: 'continuous',
  params: {
    style: choice(COLOR_SCROLL_STYLES, 'horizontal', 'Style'),
    palette: choice(COLOR_SCROLL_PALETTES, 'rainbow', 'Palette'),
    zoom: slider(0, 99, 80, 'Zoom', 'Larger makes wider bands.'),
    rate: slider(1, 20, 2, 'Rate', 'How far the bands move in a step.'),
    reverse: flag(false, 'Reverse'),
  },
  create({ style, palette, zoom, rate, reverse }, context) {
    const { width, height, pixels } = context.picture;
    const colors = createPalette(PALETTES[palette], context);
    const density = (100 - zoom) / (4 * patternScale(context.picture));
    const phases = new Uint8Array(pixels.length);
    const distance: Distance = DISTANCES[style === 'spiral' ? 'circle' : style];
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0; x < width; x++)
        phases[i++] = distance(x, y, x - (width >> 1), y - (height >> 1), height) * density;
    }
    return {
      draw(time) {
        const shift = Math.floor((time.step * (reverse ? -rate : rate)) % 256);
        for (let i = 0; i < pixels.length; i++) pixels[i] = colors[(phases[i]! + shift) & 255]!;
      },
    };
  },
});
