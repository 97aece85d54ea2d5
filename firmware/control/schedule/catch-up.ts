import type { Command } from '../../core/command.ts';
import { findNamed, type Show } from '../../core/show.ts';
import type { State } from '../../core/state.ts';

/** What lasts until it is set again. A notice or a step belongs to its moment, and is not made up for. */
const LASTING = ['on', 'brightness', 'strobe', 'gamma', 'output', 'sceneFade', 'mix', 'crossfader'] as const;
/** What a chase, or a scene for the whole picture, takes over. */
const WHOLE_PICTURE = ['whole', 'left', 'right', 'chase', 'mix', 'crossfader'];

/** The part of a command that later ones have left standing. Adds to `settled` what this one decides. */
function whatStands(command: Command, settled: Set<string>): Command {
  const { scene, side, chase, vars = {} } = command;
  const isOpen = (key: string): boolean => !settled.has(key);
  const openVars = Object.entries(vars).filter(([name]) => isOpen(`vars.${name.toLowerCase()}`));
  const standing: Command = {
    ...Object.fromEntries(LASTING.filter((key) => key in command && isOpen(key)).map((key) => [key, command[key]])),
    ...(scene !== undefined && isOpen(side ?? 'whole') && { scene, ...(side && { side }), fade: 0 }),
    ...(chase !== undefined && isOpen('chase') && { chase }),
    ...(openVars.length > 0 && { vars: Object.fromEntries(openVars) }),
  };
  const takesPicture = (scene !== undefined && !side) || chase != null;
  const decided = [
    ...Object.keys(command),
    ...Object.keys(vars).map((name) => `vars.${name.toLowerCase()}`),
    ...(side ? [side, 'chase'] : []),
    ...(takesPicture ? WHOLE_PICTURE : []),
  ];
  for (const key of decided) settled.add(key);
  return standing;
}

/** Leaves out a scene or chase that plays already, so that it does not start again. */
function withoutRestart(command: Command, state: State, show: Show): Command {
  const { scene, side, fade: _fade, chase, ...rest } = command;
  if (chase != null) return findNamed(show.chases, chase)?.name === state.chase ? rest : command;
  const isAlone = state.chase === null && state.left === null && state.right === null;
  const isPlaying = scene !== undefined && !side && isAlone && findNamed(show.scenes, scene)?.name === state.base;
  return isPlaying ? rest : command;
}

/**
 * For commands that were due one after another, those that lead to the same end without showing anything on the way.
 * There is one for each, and it is empty if nothing of it is left.
 */
export function catchUp(due: readonly Command[], state: State, show: Show): Command[] {
  const settled = new Set<string>();
  return due
    .toReversed()
    .map((command) => withoutRestart(whatStands(command, settled), state, show))
    .reverse();
}
