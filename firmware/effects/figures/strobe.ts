import { defineEffect } from '../../core/effect.ts';
import { paint, slider } from '../../core/params.ts';
import { trigger } from '../../core/sound.ts';

export const strobe = defineEffect({
  id: 'strobe',
  label: 'Strobe',
  description: 'Flashes the whole picture. Flashing light can cause seizures, so warn an audience of it.',
  motion: 'stepped',
  params: {
    color: paint('#ffffff'),
    on: slider(1, 25, 2, 'Steps lit'),
    decay: slider(0, 24, 0, 'Steps of fading'),
    off: slider(1, 25, 2, 'Steps dark'),
    trigger: trigger('The picture is lit for as long as the trigger holds.'),
  },
  create({ on, decay, off, trigger, ...params }, context) {
    const { picture } = context;
    const color = context.paint(params.color);
    const sound = trigger.enabled ? context.host.sound.listen(context.lifetime) : undefined;
    const fadeAmount = Math.ceil(255 / (decay + 1));
    return {
      draw(time) {
        const isLit = sound ? sound.triggered(trigger) : time.step % (on + decay + off) < on;
        if (isLit) picture.fill(color.at(time));
        else picture.fadeBy(fadeAmount);
      },
    };
  },
});
