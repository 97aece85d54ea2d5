import { chaseFault } from '../core/chase.ts';
import type { Command } from '../core/command.ts';
import { Refusal } from '../core/errors.ts';
import { findNamed, type Show } from '../core/show.ts';

export interface Selection {
  readonly scene?: string;
  readonly chase?: string;
}

const LISTED_NAMES = 8;

function lacking(kind: 'scene' | 'chase', reference: string, items: readonly { name: string }[]): Refusal {
  const names = items.slice(0, LISTED_NAMES).map(({ name }) => `"${name}"`);
  const more = items.length > LISTED_NAMES ? ` and ${items.length - LISTED_NAMES} more` : '';
  return new Refusal(`the show has no ${kind} "${reference}"; it has ${names.join(', ') || 'none'}${more}`);
}

/** The command for `-s` and `-c`. As in Jinx!, the chase is preferred if it exists, and either starts the output. */
export function selectionCommand(show: Show, selection: Selection): Command {
  const scene = selection.scene === undefined ? undefined : findNamed(show.scenes, selection.scene);
  const chase = selection.chase === undefined ? undefined : findNamed(show.chases, selection.chase);
  if (!scene && !chase) {
    if (selection.chase !== undefined) throw lacking('chase', selection.chase, show.chases);
    if (selection.scene !== undefined) throw lacking('scene', selection.scene, show.scenes);
    return {};
  }
  const fault = chase && chaseFault(chase);
  if (fault) throw new Refusal(fault);
  return { ...(scene && { scene: scene.name }), ...(chase && { chase: chase.name }), fade: 0, on: true, output: true };
}
