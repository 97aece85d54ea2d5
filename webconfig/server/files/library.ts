/** All files that a client may see: the uploads, those beside the show, and the built-in ones. */
import { lstat, readdir } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { Refusal } from '../../../firmware/core/errors.ts';
import { foldName } from '../../../firmware/core/fold-name.ts';
import { neededFiles } from '../../../firmware/show/needs.ts';
import type { FileEntry } from '../../api.ts';
import { kindOf } from '../../file-kinds.ts';
import type { Backend } from '../backend.ts';
import { locate } from './names.ts';

type Library = Pick<Backend, 'files' | 'uploadsDir' | 'show'>;

export interface StoredFile extends FileEntry {
  readonly path: string;
}

export function withoutPath({ path: _path, ...entry }: StoredFile): FileEntry {
  return entry;
}

function rootsOf({ files, uploadsDir }: Library): { root: string; place: FileEntry['place'] }[] {
  const folders = files.folders();
  const uploads = folders.indexOf(uploadsDir);
  return folders.map((root, index) => {
    if (root === uploadsDir) return { root, place: 'uploaded' };
    return { root, place: index < uploads ? 'beside-show' : 'built-in' };
  });
}

/** The file at `path`, or all that are in the folder there. */
export async function filesAt(library: Library, path: string, depth = Number.POSITIVE_INFINITY): Promise<StoredFile[]> {
  const stats = await lstat(path).catch(() => undefined);
  if (stats?.isDirectory() && depth > 0) {
    const found: StoredFile[][] = [];
    for (const name of await readdir(path).catch((): string[] => [])) {
      if (!name.startsWith('.')) found.push(await filesAt(library, join(path, name), depth - 1));
    }
    return found.flat();
  }
  // The data folder may itself lie beside the show, so the innermost root counts.
  const [home] = rootsOf(library)
    .filter(({ root }) => !relative(root, path).startsWith('..'))
    .sort((a, b) => b.root.length - a.root.length);
  if (!stats?.isFile() || !home) return [];
  const name = relative(home.root, path).split(sep).join('/');
  const kind = kindOf(name);
  // The show may lie among a person's other files, which are none of a client's business.
  if (home.place === 'beside-show' && !kind) return [];
  return [{ name, kind, bytes: stats.size, modifiedMs: Math.round(stats.mtimeMs), place: home.place, path }];
}

/** One file for each name: the first. */
function distinct(files: readonly StoredFile[]): StoredFile[] {
  const byName = new Map(files.toReversed().map((file) => [foldName(file.name), file]));
  return [...byName.values()].sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}

/** Those that the show plays from beside itself. */
async function usedBesideShow(library: Library): Promise<StoredFile[]> {
  const found: StoredFile[][] = [];
  for (const { name } of neededFiles(library.show())) {
    const path = await library.files.find(name).catch(() => undefined);
    if (path) found.push(await filesAt(library, path));
  }
  return found.flat().filter(({ place }) => place === 'beside-show');
}

export async function listFiles(library: Library): Promise<StoredFile[]> {
  const others = rootsOf(library).filter(({ place }) => place !== 'uploaded');
  const lists = await Promise.all([
    filesAt(library, library.uploadsDir),
    usedBesideShow(library),
    ...others.map(({ root, place }) => filesAt(library, root, place === 'beside-show' ? 1 : undefined)),
  ]);
  return distinct(lists.flat());
}

/** What another box needs to play the show as this one does, and all other uploads. */
export async function filesToBackUp(library: Library): Promise<StoredFile[]> {
  return distinct([...(await usedBesideShow(library)), ...(await filesAt(library, library.uploadsDir))]);
}

/** An upload of this name, or else the file beside the show or the built-in one. */
export async function findFile(library: Library, name: string): Promise<StoredFile> {
  for (const root of [library.uploadsDir, ...library.files.folders()]) {
    const [file] = await filesAt(library, (await locate(root, name)).path, 0);
    if (file) return file;
  }
  throw new Refusal(`there is no file ${name}`, 'not-found');
}

/** Says so if the show would take another file for this upload. */
export async function shadowNote(library: Library, name: string): Promise<string | undefined> {
  const path = await library.files.find(name).catch(() => undefined);
  const [file] = path ? await filesAt(library, path, 0) : [];
  if (file?.place !== 'beside-show') return undefined;
  return `${name} is stored, but the file of that name beside the show plays instead; remove that one, or use another name`;
}
