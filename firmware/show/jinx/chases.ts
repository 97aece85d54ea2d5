import { type Chase, type ChaseStep, MIX_MODES, type Scene, SIDES } from '../../core/show.ts';
import { JINX_FPS } from '../../core/time.ts';
import { clamp, type Fields } from './fields.ts';
import { type JinxRecords, NAME_BYTES } from './records.ts';

const STEP = { sceneLeft: 0, sceneRight: 1, randomLeft: 2, randomRight: 3, strobe: 4, crossfade: 5 };
const AUTOFADE_TARGETS = [0, 128, 255];

/** A scene fade moves its fader over 128 values, by this much in each frame. */
export function fadeSeconds(perFrame: number): number {
  return Math.ceil(128 / clamp(perFrame, 1, 128)) / JINX_FPS;
}

function convertStep(step: Fields, scenes: readonly Scene[]): ChaseStep | string {
  const [type, a, b] = [step.int(0), step.int(4), step.int(8)];
  const seconds = Math.max(0, step.int(16)) / 1000;
  const fade = b > 0 ? fadeSeconds(31 - b) : 0;
  const side = SIDES[type % 2];
  switch (type) {
    case STEP.sceneLeft:
    case STEP.sceneRight: {
      const scene = scenes[a];
      if (!scene) return `names scene ${a + 1}, which the show lacks`;
      return { scene: scene.name, ...(scene.half && { side }), fade, seconds };
    }
    case STEP.randomLeft:
    case STEP.randomRight:
      return { random: true, ...(scenes.some(({ half }) => half) && { side }), fade, seconds };
    case STEP.strobe:
      return { strobe: clamp(a, 0, 255), seconds };
    case STEP.crossfade: {
      const autofade = step.flag(12);
      // A step that was of another type before can hold anything as its mix mode. The mode then stays as it is.
      const mix = MIX_MODES[b];
      const crossfader = autofade ? AUTOFADE_TARGETS[clamp(a, 0, 2)]! : clamp(a, 0, 255);
      return { crossfader, ...(mix && { mix }), autofade, seconds };
    }
    default:
      return `has the unknown type ${type}`;
  }
}

export function convertChase(
  { head, steps }: JinxRecords['chases'][number],
  name: string,
  scenes: readonly Scene[],
  note: (sentence: string) => void,
): Chase {
  const converted = steps.flatMap((record, index) => {
    const step = convertStep(record, scenes);
    if (typeof step !== 'string') return [step];
    note(`step ${index + 1} ${step}, and was left out`);
    return [];
  });
  return { name, loop: head.flag(NAME_BYTES), steps: converted };
}
