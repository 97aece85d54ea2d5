import { dim, fromHex } from '../../core/color.ts';
import { defineEffect, type Generator, type GeneratorContext } from '../../core/effect.ts';
import { messageOf } from '../../core/errors.ts';
import { color, decimal, param, text } from '../../core/params.ts';
import { noteOf } from '../../media/text/fonts.ts';
import { layOutNotice, type NoticeLayout, SMALLEST_SIDE } from './notice-layout.ts';
import { Plate } from './plate.ts';

/** About six characters a second. */
const EASY_EMS_PER_SECOND = 3.5;
const FASTEST_CHARACTERS_PER_SECOND = 15;

/** Where no letter fits, the notice still draws the eye: it swells once a second. */
function pulse(hex: string, { picture, warn }: GeneratorContext): Generator {
  const full = fromHex(hex);
  warn(`letters need ${SMALLEST_SIDE} pixels each way, so the notice shows only its colour`);
  return { draw: ({ seconds }) => picture.fill(dim(full, 0.6 + 0.4 * Math.cos(2 * Math.PI * seconds))) };
}

export const notice = defineEffect({
  id: 'notice',
  label: 'Text',
  description: 'The text of a notify command, as large as fits. If it cannot fit, it scrolls through in its time.',
  motion: 'continuous',
  params: {
    text: text('', 'Text'),
    color: color('#ffffff', 'Colour'),
    seconds: param(decimal(0.1, 86_400), 10, 'Seconds'),
  },
  create(params, context) {
    const { picture, lifetime, warn, fail } = context;
    const { width, height } = picture;
    if (Math.min(width, height) < SMALLEST_SIDE) return pulse(params.color, context);
    const plate = new Plate(picture);
    const ink = fromHex(params.color);
    const message = params.text.trim().replace(/\r\n?/g, '\n');
    let layout: NoticeLayout | undefined;
    let startSeconds: number | undefined;

    function accept(found: NoticeLayout): void {
      const needed = Math.ceil(message.length / FASTEST_CHARACTERS_PER_SECOND);
      const isRushed = found.scrolls && needed > params.seconds;
      warn(isRushed ? `the text is too fast to read; give it ${needed} seconds or more` : noteOf(found.mask.missing));
      layout = found;
    }

    const loading = layOutNotice(message, picture, lifetime).then(accept, (error) => fail(messageOf(error)));
    return {
      prepare: () => loading,
      draw({ seconds }) {
        if (!layout) return;
        const { mask, scrolls } = layout;
        let x = (width - mask.width) >> 1;
        if (scrolls) {
          // A whole number of passes fills the time that was left when the text was ready.
          startSeconds ??= seconds;
          const time = params.seconds - startSeconds;
          const way = width + mask.width;
          const passes = Math.max(1, Math.round((time * EASY_EMS_PER_SECOND * mask.box.height) / way));
          x = width - Math.floor((((seconds - startSeconds) / time) * passes * way) % way);
        }
        // Of ink that is too tall, accents and descenders are lost, and not the letters.
        const y = mask.height > height ? 0 : ((height - mask.height) >> 1) - mask.top;
        plate.place(mask, x - mask.left, y);
        plate.print(ink);
      },
    };
  },
});
