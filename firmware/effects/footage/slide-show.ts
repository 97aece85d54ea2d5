import type { Generator, GeneratorContext, Time } from '../../core/effect.ts';
import { choice, decimal, param, text } from '../../core/params.ts';
import { Picture } from '../../core/picture.ts';
import { trigger } from '../../core/sound.ts';
import { SLACK } from '../../core/time.ts';
import type { Look } from '../../media/footage/clip.ts';
import type { Reel } from '../../media/footage/reel.ts';
import type { Values } from './params.ts';
import { bySpeed } from './projector.ts';
import { SlideTray } from './slide-tray.ts';
import { TRANSITION_NAMES, TRANSITIONS, type Transition } from './transitions.ts';

const RETRY_SECONDS = 1;

export const slideShowParams = {
  prefix: text('', 'Names start with', 'Picks the slides out of a folder that holds other images too.'),
  seconds: param(decimal(0, 86_400), 5, 'Seconds a slide'),
  trigger: trigger('The slide changes at the first beat after its seconds have passed.'),
  transition: choice(['none', ...TRANSITION_NAMES, 'random'], 'none', 'Transition'),
};

type SlideShowSpec = Values<typeof slideShowParams> & { readonly file: string };

export function createSlideShow(spec: SlideShowSpec, look: Look, context: GeneratorContext): Generator {
  const { picture, heap, lifetime, host, random, pixelStep } = context;
  const tray = new SlideTray(spec.file, spec.prefix, look, context);
  const sound = spec.trigger.enabled ? host.sound.listen(lifetime) : undefined;
  const from = new Picture(heap, picture, lifetime);
  const to = new Picture(heap, picture, lifetime);
  let slide: Reel | undefined;
  let transition: Transition | undefined;
  let startStep = 0;
  let dueSeconds = 0;
  let wasLoud = false;

  function pickTransition(): Transition | undefined {
    const { transition: name } = spec;
    if (name === 'none') return undefined;
    return TRANSITIONS[name === 'random' ? TRANSITION_NAMES[random.below(TRANSITION_NAMES.length)]! : name];
  }

  function change(time: Time): void {
    const { next, failure, note } = tray;
    if (!next && !failure) return;
    transition = slide && next && pickTransition();
    from.copy(picture);
    slide?.close();
    slide = next;
    startStep = time.step;
    dueSeconds = time.seconds + (next ? spec.seconds : RETRY_SECONDS);
    context.fail(failure);
    context.warn(next && note);
    tray.advance();
  }

  return {
    async prepare(time) {
      await tray.loaded;
      await slide?.ready(bySpeed(time));
    },
    draw(time) {
      const isLoud = sound?.triggered(spec.trigger) ?? false;
      const isCued = !sound || !slide || (isLoud && !wasLoud);
      wasLoud = isLoud;
      if (isCued && !transition && time.seconds + SLACK >= dueSeconds) change(time);
      const frame = slide?.frameAt(bySpeed(time));
      if (!frame) return;
      const progress = transition ? (time.step - startStep) / transition.steps(picture, pixelStep) : 1;
      if (progress + SLACK >= 1) transition = undefined;
      (transition ? to : picture).pixels.set(frame);
      transition?.draw(picture, from, to, progress);
    },
  };
}
