/** Decides which show plays at the start, and in what state. */
import { dirname, resolve } from 'node:path';
import type { Command } from '../core/command.ts';
import { messageOf } from '../core/errors.ts';
import { sameData } from '../core/same-data.ts';
import type { Show } from '../core/show.ts';
import { type LoadedShow, readShowFile } from '../show/read.ts';
import type { ShowStore } from '../show/store/show-store.ts';
import { DEMO_SHOW } from './folders.ts';
import type { Settings } from './settings.ts';

export interface Opening extends LoadedShow {
  /** The folder beside the show. */
  readonly origin: string | undefined;
  /** Whether it is the show that played last, so that the last state belongs to it. */
  readonly isSame: boolean;
  readonly problem?: string;
  /** Makes it the stored show. Resolves with a problem if that failed. */
  keep(): Promise<string | undefined>;
}

/** The show at `path`, or else the stored one, or else the demo. Nothing is written until `keep`. */
export async function openShow(store: ShowStore, path: string | undefined): Promise<Opening> {
  const given = path === undefined ? undefined : await readShowFile(path);
  const [{ value: stored, problem }, storedOrigin] = await Promise.all([store.load(), store.origin()]);
  if (path === undefined || !given) {
    const show: Show = stored ?? (await readShowFile(DEMO_SHOW)).show;
    return {
      show,
      notes: [],
      origin: storedOrigin,
      isSame: Boolean(stored) || !problem,
      problem,
      keep: async () => undefined,
    };
  }
  const origin = dirname(resolve(path));
  const isSame = sameData(stored, given.show);
  const keep = async (): Promise<string | undefined> => {
    try {
      if (origin !== storedOrigin) await store.saveOrigin(origin);
      if (stored && !isSame) await store.shelve(stored);
      if (!isSame) await store.save(given.show);
      return undefined;
    } catch (error) {
      return `The show could not be stored, so it will not resume after a restart: ${messageOf(error)}`;
    }
  };
  return { ...given, origin, isSame, problem, keep };
}

export function powerOnCommand({ powerOn }: Settings): Command {
  if (powerOn === 'last') return {};
  return powerOn === 'off' ? { on: false } : { ...powerOn, on: true, fade: 0 };
}
