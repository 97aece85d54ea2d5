import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { Refusal } from '../core/errors.ts';
import { foldName } from '../core/fold-name.ts';
import type { Files } from '../core/host.ts';
import { splitPath } from '../core/split-path.ts';

const WATCH_INTERVAL_MS = 500;

/** No name leads to the settings. */
function partsOf(name: string): string[] {
  const parts = splitPath(name);
  return foldName(parts.at(-1) ?? '').startsWith('settings.json') ? [] : parts;
}

async function descend(folder: string, [part, ...rest]: readonly string[]): Promise<string | undefined> {
  if (part === undefined) return folder;
  const names = await readdir(folder).catch((): string[] => []);
  const match = names.includes(part) ? part : names.find((name) => foldName(name) === foldName(part));
  return match && descend(join(folder, match), rest);
}

/**
 * Looks for a show's files in some folders, in order. Of a path such as `C:\Jinx\scripts\Snow.jns` ever shorter ends
 * are tried, down to the bare name, so it is found whether or not its folder was copied along.
 */
export function createFiles(folders: () => readonly string[]): Files {
  async function find(name: string): Promise<string> {
    const parts = partsOf(name);
    for (const folder of folders()) {
      for (let skip = 0; skip < parts.length; skip++) {
        const path = await descend(folder, parts.slice(skip));
        if (path) return path;
      }
    }
    throw new Refusal(`${name} is missing; upload it, or put it beside the show`, 'not-found');
  }

  async function stampOf(name: string): Promise<string> {
    try {
      const path = await find(name);
      const { ino, size, mtimeMs } = await stat(path);
      return [path, ino, size, mtimeMs].join();
    } catch {
      return '';
    }
  }

  // Polling, unlike inotify, also sees a file that appears in another folder, or on a network share.
  function watch(name: string, lifetime: AbortSignal, changed: () => void): void {
    let last: string | undefined;
    const look = async (): Promise<void> => {
      const stamp = await stampOf(name);
      if (lifetime.aborted) return;
      if (last !== undefined && stamp !== last) changed();
      last = stamp;
      setTimeout(look, WATCH_INTERVAL_MS).unref();
    };
    void look();
  }

  return { find, watch, folders };
}
