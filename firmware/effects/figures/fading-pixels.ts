import { fillRect } from '../../core/draw.ts';
import { defineEffect } from '../../core/effect.ts';
import { objectPaint, slider } from '../../core/params.ts';

export const fadingPixels = defineEffect({
  id: 'fading-pixels',
  label: 'Fading Pixels',
  description: 'Pixels or small squares that light up by chance and fade.',
  motion: 'stepped',
  params: {
    color: objectPaint('auto'),
    amount: slider(0, 100, 20, 'Amount', 'At 100 a quarter of the picture lights up in each step.'),
    fade: slider(1, 128, 10, 'Fade', 'How much brightness, of 255, is lost in a step.'),
    size: slider(1, 11, 1, 'Size', 'The side of a square in pixels.'),
  },
  create({ amount, fade, size, ...params }, context) {
    const { picture, random } = context;
    const { width, height, pixels } = picture;
    const paint = context.paint(params.color);
    const count = 1 + Math.floor((amount * pixels.length) / 400);
    const overhang = size >> 1;
    return {
      draw(time) {
        picture.fadeBy(fade);
        const shared = paint.at(time);
        for (let i = 0; i < count; i++) {
          const color = paint.perObject ? paint.at(time) : shared;
          if (size === 1) {
            pixels[random.below(pixels.length)] = color;
            continue;
          }
          const x = random.below(width) - overhang;
          const y = random.below(height) - overhang;
          fillRect(picture, x, y, x + size - 1, y + size - 1, color);
        }
      },
    };
  },
});
