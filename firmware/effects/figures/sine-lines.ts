import { BLACK, fromHex } from '../../core/color.ts';
import { line } from '../../core/draw.ts';
import { defineEffect } from '../../core/effect.ts';
import { color, flag, slider } from '../../core/params.ts';
import { bounce, wrap } from '../motion.ts';

const BAND_EDGES_HZ = [40, 250, 2000, 12_000];
const NEUTRAL_GAIN = 20;
/** Steps from a flat line to the full swing. */
const SWELL_STEPS = 4;

export const sineLines = defineEffect({
  id: 'sine-lines',
  label: 'Sine Lines',
  description: 'Up to three sine waves that travel and swing, by themselves or with bass, middle and treble.',
  motion: 'continuous',
  params: {
    count: slider(1, 3, 2, 'Lines'),
    waves: slider(1, 10, 4, 'Half waves', 'How many fit across the picture.'),
    color1: color('#ff0000', 'First line'),
    color2: color('#00ff00', 'Second line'),
    color3: color('#0000ff', 'Third line'),
    audio: flag(false, 'Follow the sound', 'The lines show bass, middle and treble. Silence leaves them flat.'),
    gain: slider(1, 50, NEUTRAL_GAIN, 'Gain'),
  },
  create({ count, waves, color1, color2, color3, audio, gain }, { picture, pixelStep, host, lifetime }) {
    const { width, height } = picture;
    const colors = [color1, color2, color3].map(fromHex);
    const sound = audio ? host.sound.listen(lifetime) : undefined;
    const wavelength = (2 * width) / waves;

    /** From -1 to 1. */
    function swingOf(index: number, step: number): number {
      if (!sound) return (bounce(step + index + SWELL_STEPS, 2 * SWELL_STEPS) / SWELL_STEPS - 1) / (index + 1);
      return Math.min(1, (sound.band(BAND_EDGES_HZ[index]!, BAND_EDGES_HZ[index + 1]!) * gain) / NEUTRAL_GAIN);
    }

    return {
      draw({ step }) {
        picture.fill(BLACK);
        for (let index = 0; index < count; index++) {
          const swing = swingOf(index, step);
          const shift = wrap((index + 1) * step * pixelStep + index + 0.5, wavelength);
          for (let x = 0, previous = 0; x < width; x++) {
            const level = swing * Math.sin((2 * Math.PI * (x - shift)) / wavelength);
            const y = Math.min(height - 1, Math.floor((height / 2) * (1 + level)));
            line(picture, Math.max(0, x - 1), x === 0 ? y : previous, x, y, colors[index]!);
            previous = y;
          }
        }
      },
    };
  },
});
