/** A show names its files by their paths on a PC, and the box takes the longest end of such a path that it has. */
import { foldName } from '../../../firmware/core/fold-name.ts';
import { splitPath } from '../../../firmware/core/split-path.ts';
import type { FileEntry } from '../../api.ts';

const SEARCH_ORDER: readonly FileEntry['place'][] = ['beside-show', 'uploaded', 'built-in'];

/** The folders and the file of a Windows or Unix path, in the form in which they are compared. */
export function partsOf(path: string): string[] {
  return splitPath(foldName(path));
}

/** In how many parts two paths end alike. */
export function commonEnd(a: readonly string[], b: readonly string[]): number {
  const differs = a.toReversed().findIndex((part, back) => part !== b.at(-1 - back));
  return differs < 0 ? a.length : differs;
}

/** The file that plays for a name in the show. */
export function fileFor(name: string, files: readonly FileEntry[]): FileEntry | undefined {
  const wanted = partsOf(name);
  return files
    .filter((file) => commonEnd(partsOf(file.name), wanted) === partsOf(file.name).length)
    .sort((a, b) => SEARCH_ORDER.indexOf(a.place) - SEARCH_ORDER.indexOf(b.place) || b.name.length - a.name.length)[0];
}
