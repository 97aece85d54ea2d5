import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createFiles } from '../../../firmware/media/files.ts';
import { placeFiles, sortChosen } from '../../../webconfig/page/files/sorting.ts';
import { fileFor } from '../../../webconfig/page/link/file-names.ts';
import { tempDir } from '../../support/temp.ts';

const items = (paths, content = '') => paths.map((path) => ({ path, file: new Blob([content]) }));
const pathsOf = (list) => list.map(({ path }) => path);
const place = (paths, missing) => pathsOf(placeFiles(items(paths), missing));

const folders = fc.array(fc.constantFrom('a', 'b', 'c'), { maxLength: 3 });
const path = fc.tuple(folders, fc.constantFrom('x.jns', 'y.jns')).map((parts) => parts.flat().join('/'));
const paths = fc.uniqueArray(path, { minLength: 1, maxLength: 6 });
const onWindows = (name) => `C:\\${name.replaceAll('/', '\\').toUpperCase()}`;

/** What the box makes of a name, given these uploads. */
function finder(names) {
  const root = tempDir();
  for (const name of names) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), '');
  }
  return (name) =>
    createFiles(() => [root])
      .find(name)
      .then(
        (found) => relative(root, found),
        () => undefined,
      );
}

test('the shows of a folder are offered with those of Jinx! first, and a zip only if it was chosen itself', async () => {
  const chosen = ['J/a.json', 'J/old.zip', 'J/autosave.dat', 'J/B.JNX', 'J/.git/x.json', 'backup.zip', 'pics/1.png'];
  const { shows, files } = await sortChosen(items(chosen, Buffer.from('{"matrix": {}}', 'utf16le')));
  expect(pathsOf(shows)).toEqual(['J/B.JNX', 'J/autosave.dat', 'J/a.json', 'backup.zip']);
  expect(pathsOf(files)).toEqual(['old.zip', 'pics/1.png']);
});

test('a folder of photos with JSON beside them holds no show, and keeps its name', async () => {
  const chosen = ['Holiday/1.jpg', 'Holiday/1.jpg.json'];
  const { shows, files } = await sortChosen(items(chosen, '{"title": "Beach"}'));
  expect([shows, pathsOf(files)]).toEqual([[], chosen]);
});

test('a slide show stays together, whether the show names its folder or one picture', () => {
  const chosen = ['Stick/Holiday/1.png', 'Stick/Holiday/2.png', 'Stick/Work/3.png'];
  const placed = ['Holiday/1.png', 'Holiday/2.png', 'Stick/Work/3.png'];
  expect(place(chosen, ['D:\\holiday\\'])).toEqual(placed);
  expect(place(chosen, ['D:\\holiday\\2.png'])).toEqual(placed);
  expect(place(chosen, [])).toEqual(chosen);
});

test('the box finds each missing file that was uploaded, and no upload goes over another', async () => {
  const holds = async (chosen, needed) => {
    const placed = place(chosen, needed.map(onWindows));
    expect(new Set(placed).size).toBe(chosen.length);
    const find = finder(placed);
    for (const name of needed.filter((one) => chosen.some((other) => other.endsWith(one.slice(-5)))))
      expect(await find(onWindows(name)), name).toBeDefined();
  };
  await fc.assert(fc.asyncProperty(paths, paths, holds), { seed: 1, numRuns: 150 });
});

test('the page takes a name in the show for the same file as the box does', async () => {
  const holds = async (stored, name) => {
    const listed = stored.map((one) => ({ name: one, place: 'uploaded' }));
    expect(fileFor(onWindows(name), listed)?.name).toBe(await finder(stored)(onWindows(name)));
  };
  await fc.assert(fc.asyncProperty(paths, path, holds), { seed: 1, numRuns: 100 });
});
