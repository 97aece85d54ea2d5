import { describe, expect, it } from 'vitest';
import { createRig } from './rig.ts';

async function start() {
  const rig = createRig();
  let send = null;
  const slot = await rig.start('panel', async ({ commander }) => {
    send = (action, sending) => commander.send(action, { origin: 'button "Go"', ...sending });
  });
  return { rig, slot, send };
}

describe("an input's commands", () => {
  it('see what the ones before them did', async () => {
    const { rig, send } = await start();
    for (const action of [{ on: 'toggle' }, { on: 'toggle' }, { brightnessBy: -200 }, { brightnessBy: -200 }])
      send(action);
    await rig.pass();
    expect(rig.commands).toEqual([{ on: false }, { on: true }, { brightness: 55 }, { brightness: 0 }]);
  });

  it('wait out a restart of the engine, while a fader keeps only its last position', async () => {
    const { rig, send } = await start();
    rig.isEngineDown = true;
    send({ scene: 2 });
    for (const brightness of [1, 2, 3]) send({ brightness }, { origin: 'fader', replaces: true });
    await rig.pass(1500);
    rig.isEngineDown = false;
    await rig.pass(200);
    expect(rig.commands).toEqual([{ scene: 2 }, { brightness: 3 }]);
  });

  it('lose the oldest of a flood, and count them', async () => {
    const { rig, slot, send } = await start();
    for (let count = 0; count < 2000; count++) send({ vars: { count } });
    await rig.pass();
    expect(rig.state().vars).toEqual({ count: 1999 });
    expect(slot.status().dropped).toBe(2000 - rig.commands.length);
    expect(rig.commands.length).toBeLessThan(600);
  });

  it('from a flooding fader are thinned out, and end on its last position', async () => {
    const { rig, send } = await start();
    for (let ms = 0; ms < 1000; ms++) {
      for (const brightness of [1, ms % 256]) send({ brightness }, { replaces: true });
      await rig.pass(1);
    }
    await rig.pass(10);
    expect(rig.commands.length).toBeLessThanOrEqual(200);
    expect(rig.state().brightness).toBe(999 % 256);
  });

  it('show a refusal among the problems for a minute', async () => {
    const { rig, send } = await start();
    send({ scene: 'Pink' });
    await rig.pass(59_000);
    expect(rig.problems()).toEqual([expect.stringMatching(/^Panel: button "Go": scene: there is no scene "Pink"/)]);
    await rig.pass(2000);
    expect(rig.problems()).toEqual([]);
  });
});

describe("an input's slot", () => {
  it('restarts it only when its configuration changes, and withdraws its problems', async () => {
    const rig = createRig();
    const runs = [];
    let config = { pin: 1 };
    const run = async ({ status, lifetime }, { pin }) => {
      runs.push({ pin, lifetime });
      status.fault('pin', `pin ${pin} is loose`);
    };
    const slot = await rig.start('panel', run, () => config);
    for (config of [{ pin: 1 }, { pin: 2 }]) {
      slot.follow();
      await rig.pass();
    }
    expect(runs.map(({ pin, lifetime }) => [pin, lifetime.aborted])).toEqual([
      [1, true],
      [2, false],
    ]);
    expect(rig.problems()).toEqual(['Panel: pin 2 is loose']);
    config = undefined;
    slot.follow();
    expect([rig.problems(), slot.status().status]).toEqual([[], 'off']);
  });
});
