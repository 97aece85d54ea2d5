import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Heap } from '../../../firmware/core/heap.ts';
import { Picture } from '../../../firmware/core/picture.ts';
import { Recorder } from '../../../firmware/engine/recorder.ts';
import { linuxDisk } from '../../../firmware/hal/disk/linux.ts';
import { tempDir } from '../../support/temp.ts';

function setUp(disk, matrix = { width: 1, height: 1, fps: 25 }) {
  const folder = tempDir();
  const recorder = new Recorder(disk ?? linuxDisk(folder));
  const picture = new Picture(new Heap(1), matrix, new AbortController().signal);
  return {
    folder,
    recorder,
    picture,
    record: (name) => recorder.plan(name, matrix)(),
    add(frame) {
      picture.fill(frame);
      recorder.add(picture, frame / 25);
    },
    /** The red of each frame of one pixel. */
    redsOf: (name) => [...readFileSync(join(folder, name)).subarray(18)].filter((_, at) => at % 6 === 3),
  };
}

it('writes the same bytes as Jinx!', async () => {
  const [jnr, rgb] = ['jnr', 'rgb'].map((ending) =>
    readFileSync(new URL(`../../fixtures/jnr/probe.${ending}`, import.meta.url)),
  );
  const { folder, recorder, picture, record } = setUp(undefined, { width: 16, height: 12, fps: 25 });
  record('Take 1');
  expect(recorder.name).toBe('Take 1.jnr');
  for (let frame = 0; frame < 22; frame++) {
    picture.fromRgb(rgb.subarray(frame * 576));
    recorder.add(picture, 100 + frame / 25);
  }
  await recorder.close();
  expect(readFileSync(join(folder, 'Take 1.jnr'))).toEqual(jnr);
});

it('keeps its pace over late frames, and goes on when told again', async () => {
  const { recorder, record, add, redsOf } = setUp();
  record('a.jnr');
  add(1);
  record('a');
  record(undefined);
  add(4);
  await recorder.close();
  expect(redsOf('a.jnr')).toEqual([1, 4, 4, 4]);
});

it('keeps an older recording of the same name', async () => {
  const { folder, recorder, record, add, redsOf } = setUp();
  for (const frame of [1, 2]) {
    record('a');
    add(frame);
    record(null);
  }
  await recorder.close();
  expect(readdirSync(folder).map(redsOf)).toEqual([[1], [2]]);
  expect(redsOf('a.jnr')).toEqual([2]);
});

it.each(['../a', '/tmp/a', 'C:\\a', '.a', ' ', 'a\0', 'ä'.repeat(200)])('refuses the name %j', (name) => {
  expect(() => setUp().record(name)).toThrow(/^record: /);
});

it('drops frames, and says so, while the disk stalls', async () => {
  const written = [];
  let resume;
  const stall = new Promise((resolve) => (resume = resolve));
  const write = ([bytes]) => stall.then(() => written.push(Buffer.from(bytes)));
  const { recorder, record, add } = setUp({ createFile: async () => ({ write, close: async () => {} }) });
  record('a');
  for (let frame = 0; frame < 150; frame++) add(frame);
  expect(recorder.problems()).toEqual(['Recording a.jnr misses frames: the disk is too slow for it']);
  resume();
  await expect.poll(() => written.length).toBe(2);
  add(150);
  await recorder.close();
  const reds = [...Buffer.concat(written).subarray(18)].filter((_, at) => at % 6 === 3);
  expect(reds).toEqual([...Array(100).keys(), 150]);
});

it('stops with the cause when the disk refuses, or the matrix changes', async () => {
  const full = setUp({ createFile: () => Promise.reject(new Error('the card is nearly full')) });
  full.record('a');
  await expect.poll(() => full.recorder.problems()).toEqual(['Recording a.jnr has stopped: the card is nearly full']);
  expect(full.recorder.name).toBeNull();
  full.record(null);
  expect(full.recorder.problems()).toEqual([]);

  const { recorder, record } = setUp();
  record('a');
  recorder.add({ width: 2, height: 1 }, 0);
  expect([recorder.name, ...recorder.problems()]).toEqual([
    null,
    expect.stringContaining('size of the matrix changed'),
  ]);
  await recorder.close();
});
