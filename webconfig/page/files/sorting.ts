/** Sorts what was chosen or dropped, which may be a whole Jinx! folder, into shows and files for the box. */
import { LIMITS } from '../../../firmware/core/limits.ts';
import { commonEnd, partsOf } from '../link/file-names.ts';
import type { Chosen } from './choose.ts';

/** The likeliest first. A backup counts only if it was chosen itself, since folders hold all sorts of zips. */
const SHOWS = [/\.jnx$/i, /(^|\/)autosave\.dat$/i, /\.json$/i, /^[^/]*\.zip$/i];
/** What desktops leave in every folder, and the program itself. */
const CLUTTER = /\/(\.|(thumbs\.db|desktop\.ini)$)|\/.*\.(exe|dll|chm)$/i;

/** Photo exports come with JSON files of their own. Without its zero bytes UTF-16 reads as well. */
async function isStrayJson({ path, file }: Chosen): Promise<boolean> {
  if (!/\/.*\.json$/i.test(path)) return false;
  return file.size > LIMITS.showBytes || !(await file.text()).replaceAll('\0', '').includes('"matrix"');
}

/** `shows` are opened, not stored. */
export async function sortChosen(chosen: readonly Chosen[]): Promise<{ shows: Chosen[]; files: Chosen[] }> {
  const useful = chosen.filter(({ path }) => !CLUTTER.test(path)).sort((a, b) => a.path.localeCompare(b.path));
  const isStray = await Promise.all(useful.map(isStrayJson));
  const shows = SHOWS.flatMap((kind) => useful.filter(({ path }, index) => kind.test(path) && !isStray[index]));
  const holdsShow = new Set(shows.map(({ path }) => path.split('/')[0]));
  // The paths in a show start inside its folder, as in `.\scripts\snow.jns`.
  const inside = (item: Chosen): Chosen => {
    const [top, ...rest] = item.path.split('/');
    return holdsShow.has(top) ? { ...item, path: rest.join('/') } : item;
  };
  return { shows, files: useful.filter((item) => !shows.includes(item)).map(inside) };
}

/**
 * Takes off the outer folders that would hide a file from a show that is `missing` it. A folder that the show knows by
 * name stays whole, for it may be a slide show. No two files end up under one name.
 */
export function placeFiles(files: readonly Chosen[], missing: readonly string[]): Chosen[] {
  const wanted = missing.map(partsOf);
  const taken = new Set(files.map(({ path }) => partsOf(path).join('/')));
  return files.map((item) => {
    const parts = partsOf(item.path);
    const folder = parts.slice(0, -1);
    const ends = wanted.flatMap((name) => {
      const sameFolders = commonEnd(folder, name) || commonEnd(folder, name.slice(0, -1));
      return sameFolders > 0 ? [sameFolders + 1] : name.at(-1) === parts.at(-1) ? [1] : [];
    });
    const length = Math.min(parts.length, ...ends);
    const key = parts.slice(-length).join('/');
    if (taken.has(key)) return item;
    taken.add(key);
    return { ...item, path: item.path.split('/').slice(-length).join('/') };
  });
}
