import { describe, expect, it } from 'vitest';
import { strip } from '../../../support/outputs.ts';
import { simulateShow } from '../../../support/simulated-outputs.ts';

const two = (a = {}, b = {}) => ({
  matrix: { width: 4, height: 1 },
  devices: [
    { id: 'a', type: 'tpm2', path: 'tty', ...a },
    { id: 'b', type: 'ddp', host: 'node', ...b },
  ],
  patch: [{ device: 'a' }, { device: 'b' }],
});
const events = (wall, to) => wall.log.filter((entry) => entry.to === to).map(({ event }) => event);
const lastLevel = ({ bytes }) => bytes.at(-2);

describe('a failing device', () => {
  it('shows one steady cause, costs the other no frame, and is back within a second', async () => {
    const wall = simulateShow(two());
    await wall.run(5);
    wall.broken.set('tty', 'tty is unplugged; retrying');
    const states = new Set();
    for (let i = 0; i < 50; i++) {
      await wall.run(1);
      states.add(`${wall.state().status}: ${wall.state().error}`);
    }
    expect([...states]).toEqual(['error: tty is unplugged; retrying']);
    wall.broken.clear();
    await wall.run(20, () => 7);
    expect(wall.state()).toMatchObject({ status: 'ok', error: null });
    expect(new Set(wall.sent('tty').slice(5).map(lastLevel))).toEqual(new Set([7]));
    expect(wall.sent('node')).toHaveLength(75);
    expect(wall.state(1)).toMatchObject({ status: 'ok', fps: 25 });
  });

  it('may appear late', async () => {
    const wall = simulateShow(two());
    wall.broken.set('tty', 'not yet');
    await wall.run(100);
    expect(wall.state().error).toBe('not yet');
    wall.broken.clear();
    await wall.run(15);
    expect(wall.state().status).toBe('ok');
  });

  it('queues nothing while it is stalled', async () => {
    const wall = simulateShow(two());
    wall.stalled.add('tty');
    await wall.run(50, (frame) => frame);
    expect(wall.state()).toMatchObject({ status: 'error', error: 'it takes no data; waiting', fps: 0 });
    wall.stalled.clear();
    await wall.wait(1000);
    expect(wall.sent('tty').map(lastLevel)).toEqual([0, 49]);
    expect(wall.state().status).toBe('ok');
    expect(wall.sent('node')).toHaveLength(50);
  });

  it('does not keep the box from stopping', async () => {
    const wall = simulateShow(two());
    wall.stalled.add('tty');
    await wall.run(1);
    await wall.stop();
    expect(wall.log.at(-1)).toMatchObject({ to: 'tty', event: 'close' });
    expect(wall.log.at(-1).atMs).toBeLessThan(2000);
  });
});

describe('an edit', () => {
  it('reopens only the device whose link it changes, after black and after the port is free', async () => {
    const wall = simulateShow(two());
    await wall.run(2);
    wall.configure(two({ baud: 500_000 }));
    await wall.run(3);
    expect(events(wall, 'tty').slice(0, 7)).toEqual(['open', 'send', 'send', 'send', 'close', 'open', 'send']);
    expect(lastLevel(wall.sent('tty')[2])).toBe(0);
    expect(events(wall, 'node')).toEqual(['open', ...Array(5).fill('send')]);
  });

  it('of the name, levels or patch keeps the link open', async () => {
    const wall = simulateShow(two());
    await wall.run(1, () => [255, ...Array(11).fill(0)]);
    wall.configure({ ...two({ id: 'c', brightness: 100 }), patch: [{ start: 'top-right' }, { device: 'b' }] });
    await wall.run(1, () => [255, ...Array(11).fill(0)]);
    expect(events(wall, 'tty')).toEqual(['open', 'send', 'send']);
    expect(wall.sent('tty')[1].bytes[4 + 9]).toBe(100);
    expect(wall.state().id).toBe('c');
  });

  it('that switches the output off sends black and closes, and on opens again', async () => {
    const wall = simulateShow(two());
    await wall.run(1);
    wall.configure(two(), false);
    await wall.run(10);
    expect(events(wall, 'node')).toEqual(['open', 'send', 'send', 'send', 'close']);
    expect(wall.sent('node').map(lastLevel)).toEqual([255, 0, 0]);
    expect(wall.state(1).status).toBe('off');
    wall.configure(two());
    await wall.run(1);
    expect(events(wall, 'node').slice(5)).toEqual(['open', 'send']);
  });
});

describe('stopping', () => {
  it('lets a receiver finish with the last picture before black follows', async () => {
    const wall = simulateShow(two());
    await wall.run(1);
    const stoppedAtMs = Date.now();
    await wall.stop();
    const blackAfter = (to) =>
      wall
        .sent(to)
        .slice(1)
        .map(({ atMs }) => atMs - stoppedAtMs);
    expect([blackAfter('tty'), blackAfter('node')]).toEqual([[30], [30, 60]]);
  });

  it('sends sACN black, then ends each stream three times', async () => {
    const wall = simulateShow(strip(171, { type: 'sacn', universe: 255, syncUniverse: 9 }));
    await wall.run(1);
    await wall.stop();
    for (const group of ['239.255.0.255', '239.255.1.0']) {
      const packets = wall.sent(group).map(({ bytes }) => `${bytes[111]} ${bytes[112]} ${bytes[126]}`);
      expect(packets).toEqual(['0 0 255', '1 0 0', '2 0 0', '3 64 0', '4 64 0', '5 64 0']);
    }
    expect(wall.sent('239.255.0.9')[0].bytes).toHaveLength(49);
  });
});

describe('pacing', () => {
  it('caps the frame rate of one device', async () => {
    const wall = simulateShow(two({}, { maxFps: 10 }));
    await wall.run(100);
    expect([wall.sent('tty').length, wall.sent('node').length, wall.state(1).fps]).toEqual([100, 40, 10]);
  });

  it("leaves a gap between a frame's packets, which stay in order and no longer than set", async () => {
    const wall = simulateShow(strip(600, { type: 'artnet', host: 'node', universe: 16, gapMs: 3 }));
    await wall.run(2);
    const packets = wall.sent().map(({ atMs, bytes }) => `${atMs} ${bytes[14]} ${bytes.length - 18}`);
    expect(packets.slice(0, 5)).toEqual(['0 16 510', '3 17 510', '6 18 510', '9 19 270', '40 16 510']);
  });

  it.each([
    [2500, { type: 'tpm2', baud: 115_200 }, 7505, 1.5],
    [2040, { type: 'glediator', baud: 1_000_000 }, 6121, 16.1],
    [720, { type: 'glediator', baud: 500_000 }, 2161, 22.9],
    [720, { type: 'glediator', baud: 1_000_000, gapMs: 25 }, 2161, 21.3],
  ])('skips whole frames when %i pixels are too many for %j', async (pixels, device, bytes, reachableFps) => {
    const wall = simulateShow(strip(pixels, { path: 'tty', ...device }));
    await wall.run(100, (frame) => frame + 2);
    for (const sent of wall.sent()) {
      const level = lastLevel(sent);
      expect(Math.abs(level - 2 - sent.atMs / 40)).toBeLessThanOrEqual(1);
      expect([sent.bytes.length, sent.bytes[10]]).toEqual([bytes, level]);
    }
    const state = wall.state();
    expect(state.reachableFps).toBe(reachableFps);
    expect(Math.abs(state.fps - reachableFps)).toBeLessThan(0.3);
    expect(state.warnings).toEqual([
      expect.stringMatching(`only ${reachableFps} of 25 frames a second; raise the baud`),
    ]);
  });

  it('sends every frame of 150 pixels at 115200 baud', async () => {
    const wall = simulateShow(strip(150, { type: 'tpm2', path: 'tty' }));
    await wall.run(50);
    expect([wall.sent().length, wall.state().warnings]).toEqual([50, []]);
  });

  it('makes the DMX signal for an Open DMX', async () => {
    const wall = simulateShow({
      ...strip(1, { type: 'opendmx', path: 'tty' }),
      matrix: { width: 1, height: 1, fps: 50 },
    });
    await wall.run(2);
    expect(wall.serial.opened).toMatchObject([{ baud: 250_000, stopBits: 2 }]);
    const steps = wall.log.map(({ atMs, event }) => `${atMs} ${event}`);
    expect(steps).toEqual(['0 open', '0 break', '1 mark', '2 send', '26 break', '27 mark', '28 send']);
  });
});

describe('warnings', () => {
  const node = { type: 'artnet', host: 'node' };

  it.each([
    [{ patch: [] }, 'wall: no pixel is patched to it'],
    [{ patch: [{}, { offset: 3 }] }, 'wall: patch[1] uses channels that an earlier block has'],
    [{ patch: [{ width: 9 }] }, 'wall: patch[0] reaches outside the 4x1 matrix'],
    [
      {
        devices: [
          { ...node, universe: 18 },
          { ...node, universe: 18 },
        ],
        patch: [{}, { device: 'artnet (2)' }],
      },
      'artnet (2): Art-Net universe 18 (0:1:2) at node:6454 is also used by artnet',
    ],
    [{ devices: [{ type: 'recorder' }] }, 'recorder: it takes the whole picture'],
  ])('name what looks wrong (%#)', (change, warning) => {
    const wall = simulateShow({ ...strip(4, node), ...change });
    wall.configure({ ...strip(4, node), ...change }, false);
    expect(wall.outputs.problems()).toEqual([expect.stringContaining(warning)]);
  });

  it('spare a partly patched matrix, and devices that share only an address', async () => {
    const devices = [node, { ...node, id: 'more', universe: 1 }];
    const wall = simulateShow({ ...strip(4, node), devices, patch: [{ width: 1 }, { device: 'more', width: 1 }] });
    await wall.run(1);
    expect([wall.outputs.problems(), wall.sent().length]).toEqual([[], 2]);
  });

  it.each([
    [{}, { width: 4 }],
    [{ channels: 24 }, {}],
  ])('flag what a new matrix size has left behind, until it is changed (%#)', (device, block) => {
    const wall = simulateShow(strip(4, { ...node, ...device }, block));
    wall.configure({ ...strip(8, { ...node, ...device }, block), patchedFor: { width: 4, height: 1 } });
    expect(wall.state().warnings).toEqual([expect.stringContaining('made for 4x1, and the matrix is now 8x1')]);
    wall.configure(strip(8, node));
    expect(wall.state().warnings).toEqual([]);
  });

  it('flag a WS281x line that is too long for the frame rate', () => {
    const wall = simulateShow(strip(1, node));
    wall.configure(strip(1323, { type: 'ws281x' }), false);
    expect(wall.state().warnings).toEqual([]);
    wall.configure(strip(1000, { type: 'ws281x' }, { order: 'GRBW' }), false);
    expect(wall.state().warnings).toEqual([
      'its line carries only 24.8 of 25 frames a second; split the LEDs over more lines',
    ]);
  });
});
