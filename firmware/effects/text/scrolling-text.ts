import { defineEffect } from '../../core/effect.ts';
import { choice, decimal, file, flag, paint, param, slider, text } from '../../core/params.ts';
import { FILE_LINES } from '../../media/text/text-file.ts';
import { Caption } from './caption.ts';
import { countdownParam } from './countdown.ts';
import { fontParams } from './font-params.ts';
import { PERSPECTIVES, project } from './perspective.ts';
import { Plate } from './plate.ts';
import { MOVEMENTS, Scroller } from './scroller.ts';

export const ALIGNMENTS = ['left', 'center', 'right'] as const;

const WAVE_PIXELS_PER_STEP = 2;

const TEXT_HELP =
  '$TIME, $LTIME, $DAY, $MONTH, $YEAR and $COUNT show the clock, and ${name} a variable. \\n starts a new line.';

export const scrollingText = defineEffect({
  id: 'text',
  label: 'Scrolling Text',
  description: 'Text that scrolls or stands still: a message, a clock, a countdown, a variable or a line from a file.',
  motion: 'continuous',
  params: {
    text: text('Hello', 'Text', TEXT_HELP, 'lines'),
    color: paint('#ff0000'),
    movement: choice(MOVEMENTS, 'left', 'Movement', '"inside" turns when an end of the text meets the edge.'),
    size: param(decimal(0, 100), 42, 'Size', 'At about 60 the capitals alone fill the height.', { widget: 'slider' }),
    position: slider(0, 100, 50, 'Position', '0 is above the picture, 50 the middle, 100 below. Not for up and down.'),
    align: choice(ALIGNMENTS, 'center', 'Alignment', 'Of several lines among themselves.'),
    ...fontParams,
    wave: flag(false, 'Wave'),
    waveFrequency: slider(1, 10, 4, 'Wave frequency', 'At 4 one wave spans the picture.'),
    waveHeight: slider(1, 50, 20, 'Wave height', 'As a percentage of the height.'),
    perspective: choice(PERSPECTIVES, 'off', 'Perspective', 'Tilts the text. This edge is the nearest.'),
    angle: slider(0, 100, 20, 'Perspective angle'),
    dimming: slider(0, 100, 0, 'Dimming with distance'),
    file: file('text', 'Text file', 'Shown in place of the text, and read again whenever it changes.'),
    fileLines: choice(FILE_LINES, 'first', 'Lines of the file'),
    countdown: countdownParam,
  },
  create(params, context) {
    const { picture, pixelStep } = context;
    const paint = context.paint(params.color);
    const caption = new Caption({ ...params, em: 3 + (params.size / 50) * picture.height }, context);
    const scroller = new Scroller(picture, params.movement, params.position);
    const plate = new Plate(picture);
    const projection = params.perspective === 'off' ? undefined : project(picture, params);
    const wavelength = (4 * picture.width) / params.waveFrequency;
    const amplitude = (params.waveHeight * picture.height) / 100;
    let lastStep: number | undefined;

    function bendColumns(step: number): void {
      const travelled = (step * pixelStep * WAVE_PIXELS_PER_STEP) % wavelength;
      for (let x = 0; x < picture.width; x++) {
        plate.shifts[x] = -amplitude * Math.sin((2 * Math.PI * (x + travelled)) / wavelength);
      }
    }

    return {
      prepare: () => caption.update(),
      draw(time) {
        void caption.update();
        const { mask } = caption;
        // The scroll waits for the font, so that no letter passes unseen.
        if (!mask) return;
        scroller.advance((time.step - (lastStep ?? time.step)) * pixelStep, mask.box);
        lastStep = time.step;
        if (params.wave) bendColumns(time.step);
        plate.place(mask, scroller.x, scroller.y);
        plate.print(paint.at(time), projection);
      },
    };
  },
});
