/** A show after validation, with its defaults filled in. `firmware/show` reads and stores it. */
import type { DeviceSpec } from './driver.ts';
import type { PatchBlock } from './patch/blocks.ts';
import type { Region, Size } from './picture.ts';
import type { RemoteSpec } from './remote.ts';

/** In the order of their numbers in Jinx!. */
export const MIX_MODES = [
  'progressive',
  'linear',
  'left-shape',
  'right-shape',
  'left-intensity',
  'right-intensity',
  'left-overlay',
  'right-overlay',
  'left-border',
  'right-border',
  'move-horizontal',
  'move-vertical',
] as const;
export type MixMode = (typeof MIX_MODES)[number];

export const SIDES = ['left', 'right'] as const;
export type Side = (typeof SIDES)[number];

export interface Matrix extends Size {
  readonly fps: number;
  readonly pixelStep: number;
}

/** How the show starts. Commands change these while it plays. */
export interface Master {
  readonly brightness: number;
  readonly gamma: number;
  readonly output: boolean;
  /** Seconds, for a scene command that names no fade. */
  readonly fade: number;
  /** Seconds that an autofade takes from one end of the crossfader to the other. */
  readonly autofade: number;
}

export interface GeneratorSpec {
  readonly effect: string;
  readonly speed: number;
  readonly invert: boolean;
  readonly region?: Region;
  readonly [param: string]: unknown;
}

export interface MixerSpec {
  readonly mix: MixMode;
  readonly fader: number;
  readonly a: PictureSpec;
  readonly b: PictureSpec;
}

export type PictureSpec = GeneratorSpec | MixerSpec;

export function isMixer(spec: PictureSpec): spec is MixerSpec {
  return !('effect' in spec);
}

/** The leaves of a picture, from left to right. */
export function generatorsOf(spec: PictureSpec): GeneratorSpec[] {
  return isMixer(spec) ? [...generatorsOf(spec.a), ...generatorsOf(spec.b)] : [spec];
}

export interface Scene {
  /** Unique in its show, whatever the letter case. */
  readonly name: string;
  /** Made for one side of the crossfader. */
  readonly half: boolean;
  readonly picture: PictureSpec;
}

export interface SceneStep {
  readonly scene: string;
  readonly side?: Side;
  readonly fade: number;
  readonly seconds: number;
}

export interface RandomStep {
  readonly random: true;
  readonly side?: Side;
  readonly fade: number;
  readonly seconds: number;
}

export interface StrobeStep {
  readonly strobe: number;
  readonly seconds: number;
}

export interface CrossfadeStep {
  readonly crossfader: number;
  readonly mix?: MixMode;
  readonly autofade: boolean;
  readonly seconds: number;
}

export type ChaseStep = SceneStep | RandomStep | StrobeStep | CrossfadeStep;

export interface Chase {
  /** Unique in its show, whatever the letter case. */
  readonly name: string;
  readonly loop: boolean;
  readonly steps: readonly ChaseStep[];
}

/** A region kept for use in any generator. */
export interface NamedRegion extends Region {
  readonly name: string;
}

export interface Show {
  readonly format: 'wallflower-show';
  readonly version: 1;
  readonly matrix: Matrix;
  readonly master: Master;
  readonly devices: readonly DeviceSpec[];
  readonly patch: readonly PatchBlock[];
  /** The size that the matrix had when the patch was made, while it has another. */
  readonly patchedFor?: Pick<Matrix, 'width' | 'height'>;
  readonly scenes: readonly Scene[];
  readonly chases: readonly Chase[];
  readonly regions: readonly NamedRegion[];
  readonly remote?: RemoteSpec;
}

/** The form in which names are compared. */
export function nameKey(name: string): string {
  return name.trim().normalize().toLowerCase();
}

/** By name in any letter case, or by number from 1. A name made of digits wins over that number. */
export function findNamed<Item extends { readonly name: string }>(
  items: readonly Item[],
  reference: string | number,
): Item | undefined {
  if (typeof reference === 'number') return items[reference - 1];
  const key = nameKey(reference);
  return (
    items.find((item) => item.name === reference) ??
    items.find((item) => nameKey(item.name) === key) ??
    (/^\d+$/.test(key) ? items[Number(key) - 1] : undefined)
  );
}

/** What a random step may pick. For one side that is the half scenes, if the show has any. */
export function scenesForRandomStep(scenes: readonly Scene[], side: Side | undefined): readonly Scene[] {
  return side && scenes.some(({ half }) => half) ? scenes.filter(({ half }) => half) : scenes;
}
