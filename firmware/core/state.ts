import type { Notice } from './command.ts';
import type { DeviceState } from './driver.ts';
import type { VarValue } from './effect.ts';
import type { MixMode } from './show.ts';
import type { TestPattern } from './test-pattern.ts';

/** What plays, and how. */
export interface PlayerState {
  /** The scene that was started last. `null` for a picture that is not stored. */
  readonly scene: string | null;
  /** The last scene that replaced the whole picture, and those that were put on one side of it since. */
  readonly base: string | null;
  readonly left: string | null;
  readonly right: string | null;
  readonly chase: string | null;
  readonly on: boolean;
  readonly brightness: number;
  readonly strobe: number;
  readonly crossfader: number;
  readonly mix: MixMode;
  readonly gamma: number;
  readonly sceneFade: number;
  readonly vars: Readonly<Record<string, VarValue>>;
  readonly notify: Notice | null;
}

export interface State extends PlayerState {
  readonly output: boolean;
  readonly test: TestPattern | null;
  readonly record: string | null;
  /** Frames rendered in the last second. */
  readonly fps: number;
  readonly frames: number;
  /** Frames that were dropped because their time had passed. */
  readonly lateFrames: number;
  readonly devices: readonly DeviceState[];
  /** What is wrong at the moment, a sentence each. */
  readonly problems: readonly string[];
}

/** Numbers that change all the time, and are no news. */
const COUNTERS = new Set(['fps', 'frames', 'lateFrames']);

/** Text that differs between two states only if more than their counters does. */
export function newsIn(state: State): string {
  const devices = state.devices.map(({ id, status, error }) => [id, status, error]);
  return JSON.stringify([Object.entries(state).filter(([key]) => key !== 'devices' && !COUNTERS.has(key)), devices]);
}

/** The problems and the devices' errors, a sentence each. */
export function faultsIn(state: State): string[] {
  return [...state.problems, ...state.devices.flatMap(({ id, error }) => (error ? [`${id}: ${error}`] : []))];
}
