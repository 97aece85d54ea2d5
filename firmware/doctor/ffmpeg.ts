import { generatorsOf } from '../core/show.ts';
import { type Check, fault, ok, warning } from './finding.ts';

const EFFECTS_WITH_FFMPEG = ['video', 'camera', 'screen'];
const REMEDY = 'Run "sudo apt-get install ffmpeg".';

export const checkFfmpeg: Check = async ({ system, show }) => {
  const version = /version (\S+)/.exec((await system.run('ffmpeg', '-version')) ?? '')?.[1];
  if (version) return [ok(`version ${version}`)];
  const scene = show.scenes.find(({ picture }) =>
    [...generatorsOf(picture)].some(({ effect }) => EFFECTS_WITH_FFMPEG.includes(effect)),
  );
  return [
    scene
      ? fault(`it is missing, and the scene "${scene.name}" needs it`, REMEDY)
      : warning('it is missing, so videos and cameras cannot play', REMEDY),
  ];
};
