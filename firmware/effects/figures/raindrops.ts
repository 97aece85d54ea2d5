import { defineEffect } from '../../core/effect.ts';
import { objectPaint, slider } from '../../core/params.ts';
import { trigger } from '../../core/sound.ts';
import { Pond } from './pond.ts';

export const raindrops = defineEffect({
  id: 'raindrops',
  label: 'Raindrops',
  description: 'Drops of colour that fall into water and spread as rings.',
  motion: 'stepped',
  params: {
    color: objectPaint('random-basic'),
    pause: slider(0, 25, 4, 'Pause', 'The steps between one fall of drops and the next.'),
    count: slider(1, 20, 1, 'Drops at a time'),
    size: slider(1, 20, 2, 'Size', 'The radius of a drop in pixels.'),
    trigger: trigger('Drops fall only while the trigger holds.'),
  },
  create({ pause, count, size, trigger, ...params }, context) {
    const { picture, random, pixelStep } = context;
    const paint = context.paint(params.color);
    const sound = trigger.enabled ? context.host.sound.listen(context.lifetime) : undefined;
    const pond = new Pond(picture, size, context.lifetime);
    let nextStep = 0;
    return {
      draw(time) {
        for (let i = 0; i < pixelStep; i++) pond.step();
        if (time.step >= nextStep && (!sound || sound.triggered(trigger))) {
          nextStep = time.step + pause + 1;
          for (let i = 0; i < count; i++) {
            pond.drop(random.below(picture.width), random.below(picture.height), paint.at(time));
          }
        }
        pond.show();
      },
    };
  },
});
