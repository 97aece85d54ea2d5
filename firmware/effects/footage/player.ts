import { defineEffect } from '../../core/effect.ts';
import { choice, file, flag } from '../../core/params.ts';
import type { Source } from '../../media/footage/clip.ts';
import { framingParams, layoutParams } from './params.ts';
import { bySpeed, projectFile } from './projector.ts';

const OUT_KIND_HELP = '"plain" comes from a recorder device, and "glediator" from a redirected Glediator device.';

export const player = defineEffect({
  id: 'player',
  label: 'File Player',
  description:
    'A recording from Jinx!, Glediator or xLights. All but .jnr need the size and wiring that they were made for.',
  motion: 'continuous',
  params: {
    file: file('recording', 'Recording', '.jnr, .out or .fseq.'),
    loop: flag(true, 'Repeat', 'Otherwise the last frame stays.'),
    ...framingParams('stretch', false),
    outKind: choice(['auto', 'plain', 'glediator'], 'auto', 'Kind of .out file', OUT_KIND_HELP),
    ...layoutParams,
  },
  create({ file, loop, outKind, fit, center, smooth, ...layout }, context) {
    const { width, height } = context.picture;
    const look = { size: { width, height }, framing: { fit, center, smooth } };
    const source = (path: string): Source => ({ kind: 'recording', path, loop, outKind, layout });
    return projectFile(file, { look, clock: bySpeed, source }, context);
  },
});
