import { BLACK } from '../../core/color.ts';
import { defineEffect } from '../../core/effect.ts';
import { flag, slider } from '../../core/params.ts';
import { Gauge, gaugeParams, NEUTRAL_GAIN } from './gauge.ts';
import { Needle } from './needle.ts';

export const vuMeter = defineEffect({
  id: 'vu-meter',
  label: 'VU Meter',
  description: 'How loud the sound is, as a bar for each side or one for both.',
  motion: 'stepped',
  params: {
    mono: flag(false, 'Mono'),
    autoGain: flag(true, 'Automatic gain', 'Without it the meter shows the true level.'),
    thickness: slider(1, 100, 100, 'Thickness (%)', 'Of both bars with their gap.'),
    gap: slider(0, 100, 10, 'Gap between the bars (%)'),
    position: slider(0, 100, 0, 'Position across (%)'),
    ...gaugeParams({ edge: 'left', middleFrom: 65, topFrom: 90, blend: true }),
  },
  create(params, { picture, host, lifetime }) {
    const { autoGain, thickness, gap, position, gain, reverse } = params;
    const sound = host.sound.listen(lifetime);
    const gauge = new Gauge(picture, params);
    const mono = params.mono || gauge.lanes === 1;
    const total = Math.max(mono ? 1 : 2, Math.round((gauge.lanes * thickness) / 100));
    const width = mono ? total : Math.max(1, Math.min(total >> 1, Math.round((total * (100 - gap)) / 200)));
    const start = Math.ceil(((gauge.lanes - total) * position) / 100);
    const [first, second] = [new Needle(), new Needle()];
    const show = (needle: Needle, lane: number, level: number): void => {
      needle.step((level * gain) / NEUTRAL_GAIN);
      gauge.bar(lane, width, gauge.lengthOf(needle.level), gauge.lengthOf(needle.peak));
    };
    return {
      draw() {
        const left = sound.rms('left', autoGain);
        const right = sound.rms('right', autoGain);
        picture.fill(BLACK);
        if (mono) return show(first, start, (left + right) / 2);
        show(first, start, reverse ? right : left);
        show(second, start + total - width, reverse ? left : right);
      },
    };
  },
});
