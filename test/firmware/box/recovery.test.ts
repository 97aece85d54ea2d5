import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sinon from 'sinon';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { Recovery } from '../../../firmware/box/recovery.ts';
import { Listeners } from '../../../firmware/core/listeners.ts';
import { parseShow } from '../../../firmware/show/schema.ts';
import { ShowStore } from '../../../firmware/show/store/show-store.ts';
import { tempDir } from '../../support/temp.ts';

const MINUTE_MS = 60_000;
const showNamed = (name) =>
  parseShow({ format: 'wallflower-show', version: 1, matrix: { width: 4, height: 4 }, scenes: [{ name }] });

let clock;
beforeEach(() => {
  clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
});
afterEach(() => clock.restore());

/** One control process. Leaving it without `stop` is a crash of that process. */
async function start({ data, run }) {
  const shows = new ShowStore(data);
  const recovery = new Recovery(data, shows, run);
  const changes = new Listeners();
  let show = (await recovery.open())?.show ?? (await shows.load()).value;
  const box = {
    engine: { crashes: new Listeners() },
    log: { warn: expect.unreachable },
    show: () => show,
    onShow: (listener) => changes.add(listener),
    report: (_source, problem) => Object.assign(box, { problem }),
    play: async (next) => {
      show = next;
      changes.emit(next);
    },
  };
  recovery.watch(box);
  return {
    box,
    shows,
    recovery,
    scene: () => show.scenes[0]?.name,
    crashEngine(times) {
      for (let i = 0; i < times; i++) box.engine.crashes.emit('SIGSEGV');
    },
    async edit(name) {
      await shows.save(showNamed(name));
      await box.play(showNamed(name));
    },
  };
}

/** A card on which "Good" has played steadily, and "Bad" has just been stored. */
async function cardWithBadShow() {
  const card = { data: tempDir(), run: tempDir() };
  await new ShowStore(card.data).save(showNamed('Good'));
  const first = await start(card);
  clock.tick(5 * MINUTE_MS);
  await first.edit('Bad');
  await first.recovery.stop();
  return card;
}

test('five engine crashes in a row bring the last good show, and five more the safe mode', async () => {
  const card = await cardWithBadShow();
  const first = await start(card);
  first.crashEngine(5);
  await first.recovery.stop();
  expect(first.scene()).toBe('Good');
  expect(first.box.problem).toMatch(/the last one that worked is playing/);

  const second = await start(card);
  expect(second.scene()).toBe('Bad');
  second.crashEngine(10);
  await second.recovery.stop();
  expect(second.box.show().scenes).toEqual([]);
  expect(second.box.problem).toMatch(/^Safe mode/);
  expect(await second.shows.lastShelved()).toEqual(showNamed('Bad'));
  expect(readdirSync(join(card.data, 'replaced'))).toEqual(['show-1.json']);
});

test('crashes with a calm minute between them do not add up', async () => {
  const card = await cardWithBadShow();
  for (let i = 0; i < 4; i++) await start(card);
  clock.tick(MINUTE_MS);
  for (let i = 0; i < 3; i++) await start(card);
  expect((await start(card)).scene()).toBe('Bad');
});

test('crashes of the control process count too, and a power cut starts afresh', async () => {
  const card = await cardWithBadShow();
  const scenes = [];
  for (let i = 0; i < 12; i++) scenes.push((await start(card)).scene());
  expect(scenes).toEqual([...Array(5).fill('Bad'), ...Array(5).fill('Good'), undefined, undefined]);
  expect((await start(card)).recovery.isSafeMode).toBe(true);
  expect((await start({ ...card, run: tempDir() })).scene()).toBe('Bad');
});

test.each([
  ['is the one that crashes', (card) => new ShowStore(card.data).save(showNamed('Good'))],
  ['is damaged', (card) => writeFileSync(join(card.data, 'last-good-show.json'), '{')],
])('it goes straight to safe mode if the last good show %s', async (_name, prepare) => {
  const card = await cardWithBadShow();
  await prepare(card);
  const process = await start(card);
  process.crashEngine(5);
  await process.recovery.stop();
  expect(process.box.problem).toMatch(/^Safe mode/);
});

test('the safe show never becomes the last good one, and an edit ends safe mode', async () => {
  const card = await cardWithBadShow();
  const process = await start(card);
  process.crashEngine(10);
  clock.tick(10 * MINUTE_MS);
  await process.recovery.stop();
  await process.edit('Mended');
  expect(process.box.problem).toBeUndefined();
  process.crashEngine(5);
  await process.recovery.stop();
  expect(process.scene()).toBe('Good');
});
