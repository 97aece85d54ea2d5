/** What everyone may see and do when show mode is open. */
import type { Command } from '../../../firmware/core/command.ts';
import { NOTHING } from '../../../firmware/core/scene/tree.ts';
import type { Show } from '../../../firmware/core/show.ts';
import { loginNeeded } from './gate.ts';

const GUEST_KEYS: readonly string[] = [
  'scene',
  'side',
  'fade',
  'step',
  'chase',
  'on',
  'brightness',
  'strobe',
  'crossfader',
  'autofade',
  'mix',
  'gamma',
  'sceneFade',
] satisfies (keyof Command)[];

export function checkGuestCommand(command: unknown): void {
  const key = Object.keys(Object(command)).find((key) => !GUEST_KEYS.includes(key));
  if (key !== undefined) throw loginNeeded(`"${key}" is no part of show mode, and needs the password or a token`);
}

/** The buttons, without what is behind them. */
export function showForGuests({ format, version, matrix, master, scenes, chases }: Show): Show {
  const names = scenes.map(({ name, half }) => ({ name, half, picture: NOTHING }));
  return { format, version, matrix, master, devices: [], patch: [], scenes: names, chases, regions: [] };
}
