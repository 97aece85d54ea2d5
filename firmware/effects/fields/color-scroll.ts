import { hue } from '../../core/color.ts';
import { defineEffect, type Generator, type GeneratorContext } from '../../core/effect.ts';
import { choice, flag, slider } from '../../core/params.ts';
import { createField, patternScale, tabulate } from './field.ts';
import { createPalette, type Gradient, tint } from './palette.ts';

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

/** `density` is 100 less the zoom. A step moves the bands by `rate` of the palette's 256 colours. */
function bands(
  distance: Distance,
  density: number,
  rate: number,
  colors: Uint32Array,
  context: GeneratorContext,
): Generator {
  const { picture, heap } = context;
  const { width, height } = picture;
  const field = createField(context);
  const perPixel = density / (4 * patternScale(picture));
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      field.levels[i++] = distance(x, y, x - (width >> 1), y - (height >> 1), height) * perPixel;
  }
  return { draw: (time) => heap.kernels.colorize(picture, field, colors, Math.floor((time.step * rate) % 256)) };
}

const SPIRAL = { arms: 8, armLevel: 64, stepsPerArm: 64 };

/** The arms have one colour of the palette. Between them it drops towards the first, the more the further out. */
function spiral(density: number, rate: number, colors: Uint32Array, context: GeneratorContext): Generator {
  const { picture, heap } = context;
  const field = createField(context);
  const scale = patternScale(picture);
  const [centreX, centreY] = [picture.width >> 1, picture.height >> 1];
  const radius = (x: number, y: number): number => Math.sqrt((x - centreX) ** 2 + (y - centreY) ** 2) / scale;
  const curl = density ** 2 / 3000;
  const angle = (x: number, y: number): number =>
    SPIRAL.arms * Math.atan2(y - centreY, x - centreX) + curl * radius(x, y);
  const phases = tabulate((x, y) => angle(x, y) / (2 * Math.PI), context);
  const depths = tabulate((x, y) => 0.115 * density * radius(x, y), context);
  return {
    draw(time) {
      heap.kernels.furrow(field, phases, depths, ((time.step * rate) / SPIRAL.stepsPerArm) % 1, SPIRAL.armLevel);
      heap.kernels.colorize(picture, field, colors, 0);
    },
  };
}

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
    const colors = createPalette(PALETTES[palette], context);
    const signedRate = reverse ? -rate : rate;
    return style === 'spiral'
      ? spiral(100 - zoom, signedRate, colors, context)
      : bands(DISTANCES[style], 100 - zoom, signedRate, colors, context);
  },
});
