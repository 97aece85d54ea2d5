import { defineEffect } from '../../core/effect.ts';
import { type Param, param, text, whole } from '../../core/params.ts';
import type { Source } from '../../media/footage/clip.ts';
import { framingParams, lookOf, settingPace, toneParams } from './params.ts';
import { byClock, nothingChosen, project } from './projector.ts';

const screenPixels = (title: string, help?: string): Param<number> => param(whole(0, 16_384), 0, title, help);

export const screen = defineEffect({
  id: 'screen',
  label: 'Screen Capture',
  description: "A part of this machine's screen, live. It needs ffmpeg.",
  motion: 'continuous',
  params: {
    display: settingPace(text('', 'Screen', 'An X11 display such as :0, or a framebuffer such as /dev/fb0.')),
    x: screenPixels('Left'),
    y: screenPixels('Top'),
    width: screenPixels('Width', '0 reaches to the right edge.'),
    height: screenPixels('Height', '0 reaches to the bottom edge.'),
    ...framingParams('stretch', true),
    ...toneParams,
  },
  create(params, context) {
    const { x, y, width, height } = params;
    const source: Source = { kind: 'screen', display: params.display.trim(), area: { x, y, width, height } };
    if (source.display === '') return nothingChosen('screen', context);
    return project({ look: lookOf(params, context.picture), clock: byClock, open: async () => source }, context);
  },
});
