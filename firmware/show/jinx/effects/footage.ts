import { TRANSITION_NAMES } from '../../../effects/footage/transitions.ts';
import type { Fields } from '../fields.ts';
import type { Converters } from './converter.ts';

function fitOf(scaled: boolean, keepsProportions: boolean, crops: boolean): string {
  if (!scaled) return 'none';
  if (!keepsProportions) return 'stretch';
  return crops ? 'cover' : 'contain';
}

function toneAt(fields: Fields, offset: number): { saturation: number; brightness: number; gamma: number } {
  return { saturation: fields.int(offset), brightness: fields.int(offset + 4), gamma: fields.int(offset + 8) };
}

export const footageConverters: Converters = {
  6: (fields) => ({
    effect: 'image',
    file: fields.path(0),
    fit: fitOf(fields.flag(255), fields.flag(263), fields.flag(307)),
    center: fields.flag(259),
    smooth: fields.flag(303),
    gray: fields.flag(311),
    ...toneAt(fields, 315),
    slideshow: fields.flag(267),
    seconds: fields.flag(275) || !fields.flag(279) ? fields.int(271) : 0,
    trigger: fields.trigger(279, 283),
    transition: fields.flag(331) ? 'random' : fields.pick(327, ['none', ...TRANSITION_NAMES]),
  }),
  12: (fields, { note }) => {
    note('Screen Capture stays black until a screen of this machine is chosen for it');
    const [x, y] = [fields.int(0), fields.int(4)];
    const area = { x, y, width: fields.int(8) - x, height: fields.int(12) - y };
    return { effect: 'screen', ...area, smooth: fields.flag(16), ...toneAt(fields, 20) };
  },
  17: (fields) => ({ effect: 'player', file: fields.path(0), smooth: fields.flag(255) }),
  19: (fields) => ({
    effect: 'video',
    file: fields.path(0),
    fit: fitOf(fields.flag(255), fields.flag(263), fields.flag(271)),
    center: fields.flag(259),
    smooth: fields.flag(267),
    gray: fields.flag(275),
    ...toneAt(fields, 279),
    ownRate: fields.flag(291),
  }),
  21: (fields, { note }) => {
    const number = fields.int(28);
    // Linux gives each USB camera two devices, of which the first has the picture.
    const device = number < 0 ? '' : `/dev/video${number * 2}`;
    if (device) note(`Camera ${number + 1} of the PC became ${device}`);
    return {
      effect: 'camera',
      device,
      fit: fitOf(true, fields.flag(4), fields.flag(12)),
      center: fields.flag(0),
      smooth: fields.flag(8),
      ...toneAt(fields, 16),
    };
  },
};
