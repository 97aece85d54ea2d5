/** Imports a show, and the folder `files`, that were copied to the boot partition. */
import { createWriteStream } from 'node:fs';
import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { filesDirOf } from '../../firmware/box/folders.ts';
import { messageOf, Refusal } from '../../firmware/core/errors.ts';
import { LIMITS } from '../../firmware/core/limits.ts';
import type { Show } from '../../firmware/core/show.ts';
import { syncFolder } from '../../firmware/show/store/durable.ts';
import { asOwnerOf } from './as-owner.ts';
import type { Report } from './report.ts';

/** What was imported, by its path on the boot partition, so that a later boot does not undo edits made on the page. */
export type Imported = Record<string, string>;

const SHOW_NAME = /\.(jnx|json)$|^autosave\.dat$/i;
/** macOS leaves a `._` file beside each that it copies. */
const isVisible = (path: string): boolean => !/(^|\/)\./.test(path);

async function stampOf(path: string): Promise<string | undefined> {
  const info = await stat(path);
  return info.isFile() ? `${info.size} ${info.mtimeMs}` : undefined;
}

async function copyInto(dataDir: string, from: string, to: string): Promise<void> {
  const source = await open(from);
  await asOwnerOf(dataDir, async () => {
    const fresh = join(dirname(to), '.importing');
    try {
      await mkdir(dirname(to), { recursive: true });
      await pipeline(source.createReadStream(), createWriteStream(fresh, { flush: true }));
      await rename(fresh, to);
      await syncFolder(dirname(to));
    } finally {
      await source.close();
      await rm(fresh, { force: true });
    }
  });
}

async function replaceShow(dataDir: string, show: Show): Promise<void> {
  const { ShowStore } = await import('../../firmware/show/store/show-store.ts');
  await asOwnerOf(dataDir, async () => {
    const store = new ShowStore(dataDir);
    const { value: old } = await store.load();
    if (old) await store.shelve(old);
    // The last state names the old show's scenes, and may be "off".
    for (const name of ['state.json.previous', 'state.json']) await rm(join(dataDir, name), { force: true });
    await store.save(show);
  });
}

/** Returns what has been imported by now. What failed is left out, and so is tried and reported again at each boot. */
export async function importDropped(
  bootDir: string,
  dataDir: string,
  before: Imported,
  report: Report,
): Promise<Imported> {
  const imported: Imported = {};
  const names = (await readdir(bootDir)).filter(isVisible).sort();

  /** The paths that have changed, with their stamps. The others are carried over. */
  async function news(paths: readonly string[]): Promise<[path: string, stamp: string][]> {
    const found: [string, string][] = [];
    for (const path of paths) {
      const stamp = await stampOf(join(bootDir, path));
      if (stamp && stamp === before[path]) imported[path] = stamp;
      else if (stamp) found.push([path, stamp]);
    }
    return found;
  }

  const folder = names.find((name) => name.toLowerCase() === 'files');
  const files = folder ? await readdir(join(bootDir, folder), { recursive: true }) : [];
  for (const [path, stamp] of await news(files.filter(isVisible).map((file) => `${folder}/${file}`))) {
    try {
      await copyInto(dataDir, join(bootDir, path), join(filesDirOf(dataDir), path.slice('files/'.length)));
      imported[path] = stamp;
    } catch (error) {
      report.mistakes.push(`${path}: it could not be copied (${messageOf(error)})`);
    }
  }

  const shows = await news(names.filter((name) => SHOW_NAME.test(name)));
  if (shows.length > 1) {
    report.mistakes.push(`there are several new shows (${shows.map(([name]) => name).join(', ')}); leave only one`);
  } else if (shows[0]) {
    const [name, stamp] = shows[0];
    // The effects and drivers are loaded only on a boot that needs them.
    const { readShow, readUserFile } = await import('../../firmware/show/read.ts');
    try {
      const { show, notes } = await readUserFile(join(bootDir, name), LIMITS.showBytes, readShow);
      await replaceShow(dataDir, show);
      imported[name] = stamp;
      report.notes.push(...notes.map((note) => `${name}: ${note}`));
    } catch (error) {
      const faults = error instanceof Refusal ? error.message.split('\n') : [`${name}: ${messageOf(error)}`];
      report.mistakes.push(...faults.map((fault) => fault.replace(`${bootDir}/`, '')));
    }
  }
  report.imported.push(...Object.keys(imported));
  return imported;
}
