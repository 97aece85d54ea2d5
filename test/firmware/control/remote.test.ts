import { describe, expect, it } from 'vitest';
import { runRemote } from '../../../firmware/control/remote/remote.ts';
import { remoteSchema } from '../../../firmware/core/remote.ts';
import { systemClock } from '../../../firmware/hal/clock.ts';
import { SimulatedUdpListener } from '../../../firmware/hal/udp-listener/simulated.ts';
import { artDmx } from '../../support/dmx.ts';
import { createRig } from './rig.ts';

async function start(remote) {
  const rig = createRig();
  const udp = new SimulatedUdpListener();
  const links = { id: 'lobby', network: { udp, clock: systemClock } };
  const slot = await rig.start('remote', (context) => runRemote(remoteSchema.parse(remote), links, context));
  /** Returns the commands that the packet caused. */
  async function send(...levels) {
    udp.deliver(6454, artDmx(0, levels));
    await rig.pass();
    return rig.commands.splice(0);
  }
  return { rig, udp, slot, send };
}

describe('a DMX remote', () => {
  it('in layout four has scene, chase, brightness and strobe from its offset on', async () => {
    const { send } = await start({ offset: 2 });
    expect(await send(9, 9, 2, 1, 100, 30, 9)).toEqual([
      { scene: 2 },
      { chase: 1 },
      { brightness: 100 },
      { strobe: 30 },
    ]);
  });

  it('ignores 0 and numbers that the show does not have', async () => {
    const { rig, send } = await start({});
    expect(await send(0, 0, 255, 0)).toEqual([{ brightness: 255 }, { strobe: 0 }]);
    expect([await send(6, 3, 255, 0), rig.problems()]).toEqual([[], []]);
  });

  it('acts on changes only, also after a silence', async () => {
    const { rig, slot, send } = await start({});
    await send(2, 0, 255, 0);
    expect(slot.status()).toMatchObject({ status: 'ok', detail: '192.0.2.1 sends 2, 0, 255, 0' });
    await rig.pass(6000);
    expect(slot.status().status).toBe('waiting');
    expect(await send(2, 0, 255, 0)).toEqual([]);
    expect(await send(2, 0, 254, 0)).toEqual([{ brightness: 254 }]);
    expect([await send(0, 0, 254, 0), await send(2, 0, 254, 0)]).toEqual([[], [{ scene: 2 }]]);
  });

  it('with the limit of 32 has eight values a scene', async () => {
    const { send } = await start({ limit32: true });
    const scenes = [];
    for (const value of [0, 1, 7, 8, 15, 16]) scenes.push((await send(value))[0]?.scene);
    expect(scenes).toEqual([undefined, 1, undefined, 2, undefined, 3]);
  });

  it('in layout seven puts half scenes on their side, and others over the whole picture', async () => {
    const { send } = await start({ layout: 'seven' });
    expect(await send(4, 5, 0, 21, 77, 0, 200)).toEqual([
      { scene: 4, side: 'left' },
      { scene: 5, side: 'right' },
      { mix: 'linear' },
      { crossfader: 77 },
      { strobe: 0 },
      { brightness: 200 },
    ]);
    expect(await send(4, 2, 0, 41, 77, 0, 200)).toEqual([{ scene: 2 }]);
    expect(await send(4, 2, 2, 255, 77, 0, 200)).toEqual([{ chase: 2 }, { mix: 'move-vertical' }]);
  });

  it('says when the universe ends before its first channel, and counts junk', async () => {
    const { udp, slot, send } = await start({ offset: 10 });
    udp.deliver(6454, Buffer.from('junk'));
    expect(await send(1, 1)).toEqual([]);
    expect(slot.status()).toMatchObject({ detail: expect.stringContaining('starts at DMX channel 11'), dropped: 1 });
  });

  it('asks for the serial port that an imported show lacks', async () => {
    const { rig } = await start({ protocol: 'usbpro' });
    expect(rig.problems()).toEqual(['Remote: no serial port is chosen; set remote.path']);
  });
});
