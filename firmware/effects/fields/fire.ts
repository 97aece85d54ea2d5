import { blue, fromHex, green, red, rgb } from '../../core/color.ts';
import { defineEffect } from '../../core/effect.ts';
import { choice, slider } from '../../core/params.ts';
import { createField } from './field.ts';
import { createPalette, type Gradient } from './palette.ts';

const COLD_TO_HOT = [
  '#000000',
  '#3b0800',
  '#741800',
  '#ae3a00',
  '#f27100',
  '#ffab35',
  '#ffd86f',
  '#fff5b3',
  '#ffffff',
].map(fromHex);

const heatColor: Gradient = (position) => {
  const stop = Math.min(1, position * 1.02) * (COLD_TO_HOT.length - 1);
  const [from, to] = [COLD_TO_HOT[Math.floor(stop)]!, COLD_TO_HOT[Math.ceil(stop)]!];
  const between = (part: typeof red): number => part(from) + (part(to) - part(from)) * (stop % 1);
  return rgb(between(red), between(green), between(blue));
};

export const FIRE_SIZES = ['small', 'medium', 'big'] as const;

/** `reaches` is how far a hot spot spreads to each side, in each of the two rows below the picture. */
const SPOTS = {
  small: { heat: 228, reaches: [1, 0] },
  medium: { heat: 255, reaches: [2, 1] },
  big: { heat: 255, reaches: [3, 2] },
};
const HIDDEN_ROWS = 2;
const COOLING = 2;

export const fire = defineEffect({
  id: 'fire',
  label: 'Fire',
  description: 'Heat that rises from hot spots along the bottom edge.',
  motion: 'stepped',
  params: {
    amount: slider(0, 100, 35, 'Hot spots', 'Few make embers, many a wall of flame.'),
    size: choice(FIRE_SIZES, 'small', 'Size of a hot spot'),
  },
  create({ amount, size }, context) {
    const { picture, heap, random } = context;
    const { width, height } = picture;
    const colors = createPalette(heatColor, context);
    const field = createField(context, HIDDEN_ROWS);
    const spots = 1 + Math.floor((amount * width) / 100);
    const { heat, reaches } = SPOTS[size];
    return {
      draw() {
        field.levels.fill(0, width * height);
        for (let spot = 0; spot < spots; spot++) {
          const x = random.below(width);
          for (let row = 0; row < HIDDEN_ROWS; row++) {
            const start = (height + row) * width;
            field.levels.fill(
              heat,
              start + Math.max(0, x - reaches[row]!),
              start + Math.min(width, x + reaches[row]! + 1),
            );
          }
        }
        heap.kernels.rise(field, COOLING);
        heap.kernels.colorize(picture, field, colors, 0);
      },
    };
  },
});
