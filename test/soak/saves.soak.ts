import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { Random } from '../../firmware/core/random.ts';
import { startBox } from '../support/wallflower.ts';
import { flat } from './wall.ts';

const KILLS = 200;
/** Enough that a save takes a while. */
const BALLAST = Array.from({ length: 500 }, (_, index) => flat(`Ballast ${index}`, '#102030'));

const showNumbered = (number) => ({
  matrix: { width: 4, height: 4 },
  scenes: [flat(String(number), '#ff0000'), ...BALLAST],
});

it(`loses no acknowledged change in ${KILLS} kills during saves`, async () => {
  const random = new Random(1);
  const acknowledged = { show: 0, state: 0 };
  let box = await startBox({ show: showNumbered(0) });
  let saves = 0;

  async function keepSaving(kind, save) {
    try {
      for (;;) {
        const response = await save(acknowledged[kind] + 1);
        if (!response.ok) return response.text();
        acknowledged[kind]++;
        saves++;
      }
    } catch {
      return 'cut off';
    }
  }

  for (let kill = 0; kill < KILLS; kill++) {
    const writers = Promise.all([
      keepSaving('show', (number) => box.request('PUT', '/api/show', showNumbered(number))),
      keepSaving('state', (number) => box.command({ vars: { number } })),
    ]);
    await sleep(random.between(100, 400));
    await box.stop('SIGKILL');
    expect(await writers).toEqual(['cut off', 'cut off']);

    box = await startBox({ data: box.data });
    const { scenes } = await (await box.request('GET', '/api/show')).json();
    const { vars, problems } = await box.state();
    // The change that was under way may have reached the disk without its answer.
    const found = { show: Number(scenes[0].name), state: vars.number ?? 0 };
    expect([0, 1]).toContain(found.show - acknowledged.show);
    expect([0, 1]).toContain(found.state - acknowledged.state);
    expect([scenes.length, problems]).toEqual([BALLAST.length + 1, []]);
    Object.assign(acknowledged, found);
  }
  console.log(`${saves} changes were acknowledged between ${KILLS} kills`);
  expect(saves).toBeGreaterThan(KILLS);
});
