import type { Command } from './command.ts';
import type { Master } from './show.ts';
import type { State } from './state.ts';

/**
 * The commands that bring a fresh player back to this state, in order. One that names a scene or chase may be
 * refused after an edit; the others still apply. What a running chase changes by itself is left out, so that the
 * result stays the same, and need not be stored again, while it runs.
 */
export function resumeCommands(state: State): Command[] {
  const { on, brightness, gamma, sceneFade, output, vars, base, left, right, chase, crossfader, mix, strobe } = state;
  const commands: Command[] = [{ on, brightness, gamma, sceneFade, output, vars }];
  if (chase !== null) return [...commands, { chase }];
  if (base !== null) commands.push({ scene: base, fade: 0 });
  const sides: Command[] = [];
  if (left !== null) sides.push({ scene: left, side: 'left', fade: 0 });
  if (right !== null) sides.push({ scene: right, side: 'right', fade: 0 });
  commands.push(...(state.scene === left ? sides.reverse() : sides));
  // The main mixer's position belongs to its scenes. Without them it could hide the first scene, which plays instead.
  const last = commands.at(-1)!;
  if (last.scene !== undefined) Object.assign(last, { crossfader, mix });
  return [...commands, { strobe }];
}

/** The command that carries an edit of the show's master section over to the running show. */
export function masterChanges(before: Master, after: Master): Command {
  return {
    ...(before.brightness !== after.brightness && { brightness: after.brightness }),
    ...(before.gamma !== after.gamma && { gamma: after.gamma }),
    ...(before.output !== after.output && { output: after.output }),
    ...(before.fade !== after.fade && { sceneFade: after.fade }),
  };
}
