import { MIX_MODES, type MixMode } from '../../../firmware/core/show.ts';
import type { Option } from '../form/inputs.tsx';
import { labelOf } from '../ui/words.ts';

export const MIX_OPTIONS: readonly Option<MixMode>[] = MIX_MODES.map((mode) => ({ value: mode, label: labelOf(mode) }));

export const MIX_HELP: Record<MixMode, string> = {
  progressive: 'Both sides are at full level in the middle of the fader.',
  linear: 'One side fades out as the other fades in.',
  'left-shape': 'What is lit on the left, in the colours of the right.',
  'right-shape': 'What is lit on the right, in the colours of the left.',
  'left-intensity': 'The brightness of the left, in the colours of the right.',
  'right-intensity': 'The brightness of the right, in the colours of the left.',
  'left-overlay': 'The left lies over the right. Black is see-through.',
  'right-overlay': 'The right lies over the left. Black is see-through.',
  'left-border': 'The left lies over the right, with a black outline.',
  'right-border': 'The right lies over the left, with a black outline.',
  'move-horizontal': 'The fader slides the right side in from the right.',
  'move-vertical': 'The fader slides the right side in from below.',
};
