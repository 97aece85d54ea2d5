import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeEach, expect, it, vi } from 'vitest';
import { parseShow } from '../../../../firmware/show/schema.ts';
import { DurableFile } from '../../../../firmware/show/store/durable.ts';
import { ShowStore } from '../../../../firmware/show/store/show-store.ts';
import { tempDir } from '../../../support/temp.ts';

/** Hears of each step that reaches the disk, after it is done. */
const disk = vi.hoisted(() => ({ step: () => {} }));

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  const told =
    (act, name) =>
    async (...args) => {
      await act(...args);
      disk.step(name(...args));
    };
  return {
    ...real,
    rename: told(real.rename, (_from, to) => `rename to ${basename(to)}`),
    async open(path, flags, mode) {
      const handle = await real.open(path, flags, mode);
      disk.step('open');
      handle.writeFile = told(handle.writeFile.bind(handle), () => 'write');
      handle.sync = told(handle.sync.bind(handle), () => (flags === 'r' ? 'sync folder' : 'sync file'));
      return handle;
    },
  };
});

beforeEach(() => {
  disk.step = () => {};
});

const parse = (bytes) => JSON.parse(bytes);
const fileIn = (dir) => new DurableFile(join(dir, 'a.json'));

it('is whole after a cut at any step, and syncs before and after it renames', async () => {
  const dir = tempDir();
  await fileIn(dir).write('1');
  await fileIn(dir).write('2');
  const cuts = [];
  disk.step = (name) => {
    const copy = tempDir();
    cpSync(dir, copy, { recursive: true });
    cuts.push([name, copy]);
  };
  await fileIn(dir).write('3');
  const found = await Promise.all(cuts.map(async ([name, copy]) => [name, (await fileIn(copy).read(parse)).value]));
  expect(found).toEqual([
    ['open', 2],
    ['write', 2],
    ['sync file', 2],
    ['rename to a.json.previous', 2],
    ['rename to a.json', 3],
    ['open', 3],
    ['sync folder', 3],
  ]);
});

it('stays as it was when the disk is full, and writes again later', async () => {
  const dir = tempDir();
  const file = fileIn(dir);
  await file.write('1');
  disk.step = (name) => {
    if (name === 'write') throw new Error('no space left on device');
  };
  await expect(file.write('2')).rejects.toThrow('no space');
  expect(readdirSync(dir)).toEqual(['a.json']);
  disk.step = () => {};
  await Promise.all([file.write('3'), file.write('4')]);
  expect(await file.read(parse)).toEqual({ value: 4 });
});

it('sets a damaged file aside and reads the last good one', async () => {
  const dir = tempDir();
  const file = fileIn(dir);
  await file.write('1');
  await file.write('2');
  writeFileSync(file.path, '{ half');
  const { value, problem } = await file.read(parse);
  expect(value).toBe(1);
  expect(readFileSync(join(dir, /set aside as (\S+);/.exec(problem)[1]), 'utf8')).toBe('{ half');
  expect(await file.read(parse)).toEqual({ value: 1 });
});

it('shelves the last ten replaced shows', async () => {
  const dir = tempDir();
  const store = new ShowStore(dir);
  expect(await store.lastShelved()).toBeUndefined();
  for (let width = 1; width <= 12; width++) await store.shelve(parseShow({ matrix: { width, height: 1 } }));
  expect((await store.lastShelved()).matrix.width).toBe(12);
  expect(readdirSync(join(dir, 'replaced'))).toHaveLength(10);
});
