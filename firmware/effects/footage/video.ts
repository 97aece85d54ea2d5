import { defineEffect } from '../../core/effect.ts';
import { file, flag } from '../../core/params.ts';
import type { Source } from '../../media/footage/clip.ts';
import { framingParams, lookOf, settingPace, toneParams } from './params.ts';
import { byClock, bySpeed, projectFile } from './projector.ts';

export const video = defineEffect({
  id: 'video',
  label: 'Video',
  description: 'A video file, without its sound. It needs ffmpeg.',
  motion: 'continuous',
  params: {
    file: file('video', 'Video', 'MP4, MOV, AVI, MKV, WebM and most others.'),
    loop: flag(true, 'Repeat', 'Otherwise the last frame stays.'),
    ownRate: settingPace(flag(true, "The file's own frame rate", 'Otherwise it moves on by one frame in each step.')),
    ...framingParams('contain', true),
    ...toneParams,
  },
  create(params, context) {
    const { loop, ownRate } = params;
    const source = (path: string): Source => ({ kind: 'video', path, loop, ownRate });
    const look = lookOf(params, context.picture);
    return projectFile(params.file, { look, clock: ownRate ? byClock : bySpeed, source }, context);
  },
});
