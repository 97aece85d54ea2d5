/** The kinds of step, and how they read in a list. */
import type { Command } from '../../../firmware/core/command.ts';
import { type ChaseStep, type Scene, scenesForRandomStep } from '../../../firmware/core/show.ts';
import { labelOf } from '../ui/words.ts';

export const STEP_KINDS = [
  { value: 'scene', label: 'Scene' },
  { value: 'random', label: 'Random scene' },
  { value: 'strobe', label: 'Strobe' },
  { value: 'crossfader', label: 'Crossfade' },
] as const;
export type StepKind = (typeof STEP_KINDS)[number]['value'];

export function kindOf(step: ChaseStep): StepKind {
  return STEP_KINDS.find(({ value }) => value in step)!.value;
}

/** Keeps what both kinds have. */
export function asKind(step: ChaseStep, kind: StepKind, scene: string): ChaseStep {
  const { seconds } = step;
  if (kind === 'strobe') return { strobe: 40, seconds };
  if (kind === 'crossfader') return { crossfader: 255, autofade: true, seconds };
  const change = 'fade' in step ? { side: step.side, fade: step.fade, seconds } : { fade: 0, seconds };
  return kind === 'scene' ? { scene, ...change } : { random: true, ...change };
}

export function describeStep(step: ChaseStep): { title: string; detail: string } {
  const join = (...facts: unknown[]): string => [`${step.seconds} s`, ...facts].filter(Boolean).join(' · ');
  if ('strobe' in step) return { title: step.strobe > 0 ? `Strobe at ${step.strobe}` : 'Strobe off', detail: join() };
  if ('crossfader' in step) {
    const detail = join(step.autofade && 'autofade', step.mix && labelOf(step.mix));
    return { title: `Crossfader to ${step.crossfader}`, detail };
  }
  const detail = join(step.fade > 0 && `fade ${step.fade} s`, step.side && `on the ${step.side}`);
  return { title: 'scene' in step ? step.scene : 'Random scene', detail };
}

/** The command that does what the step does. For a random step it picks a scene as a chase would, if there is any. */
export function commandOf(
  { seconds: _, ...step }: ChaseStep,
  scenes: readonly Scene[],
  playing: string | null,
): Command | undefined {
  if (!('random' in step)) return step;
  const { side, fade } = step;
  const suitable = scenesForRandomStep(scenes, side);
  const others = suitable.filter(({ name }) => name !== playing);
  const scene = others[Math.floor(Math.random() * others.length)] ?? suitable[0];
  return scene && { scene: scene.name, side, fade };
}

/** As "12.5 s" or "1 h 5 min". */
export function describeLength(steps: readonly ChaseStep[]): string {
  const seconds = Math.round(steps.reduce((sum, step) => sum + step.seconds, 0) * 1000) / 1000;
  if (seconds < 60) return `${seconds} s`;
  const whole = Math.round(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  return [hours && `${hours} h`, minutes && `${minutes} min`, whole % 60 && `${whole % 60} s`]
    .filter(Boolean)
    .join(' ');
}
