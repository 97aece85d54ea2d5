import { defineEffect } from '../../core/effect.ts';
import { text } from '../../core/params.ts';
import type { Source } from '../../media/footage/clip.ts';
import { framingParams, lookOf, settingPace, toneParams } from './params.ts';
import { byClock, nothingChosen, project } from './projector.ts';

const DEVICE_HELP =
  'A device such as /dev/video0, or an rtsp:// or http:// address. A key in its path stays hidden if written {secret:KEY}.';

export const camera = defineEffect({
  id: 'camera',
  label: 'Webcam',
  description: 'The live picture of a USB camera or a network camera. It needs ffmpeg.',
  motion: 'continuous',
  params: {
    device: settingPace(text('', 'Camera', DEVICE_HELP, 'camera')),
    ...framingParams('cover', true),
    ...toneParams,
  },
  create(params, context) {
    const source: Source = { kind: 'camera', device: params.device.trim() };
    if (source.device === '') return nothingChosen('camera', context);
    return project({ look: lookOf(params, context.picture), clock: byClock, open: async () => source }, context);
  },
});
