/** Whatever breaks, the wall is back within two seconds. */
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import mqtt from 'mqtt';
import { expect, it, onTestFinished } from 'vitest';
import { makeClip } from '../support/clips.ts';
import { ffmpegsOf } from '../support/footage.ts';
import { createBroker, hasMosquitto } from '../support/mosquitto.ts';
import { available, hasPrograms } from '../support/peers.ts';
import { engineOf } from '../support/processes.ts';
import { createPty, hasPtys } from '../support/pty.ts';
import { tempDir } from '../support/temp.ts';
import { startBox, writeTemp } from '../support/wallflower.ts';
import { flat, msUntil, startNode } from './wall.ts';

const BACK_WITHIN_MS = 2000;
/** A fault of something else may not cost this wall more than a few frames. */
const LONGEST_GAP_MS = 250;
const ROUNDS = 4;

const showFor = (node, more = {}) => ({
  matrix: { width: 8, height: 8 },
  devices: [node.device],
  patch: [{}],
  scenes: [flat('Red', '#ff0000'), flat('Green', '#00ff00')],
  ...more,
});

/** `breakIt` does the damage, and returns the check that holds once all is well again. */
async function expectBackInTime(what, breakIt) {
  const times = [];
  while (times.length < ROUNDS) {
    await sleep(1500);
    times.push(await msUntil(await breakIt(times.length)));
  }
  console.log(`${what}: back after ${times.join(', ')} ms`);
  expect(Math.max(...times)).toBeLessThanOrEqual(BACK_WITHIN_MS);
}

it('a killed engine', async () => {
  const node = await startNode();
  const box = await startBox({ show: showFor(node) });
  await box.command({ scene: 'Green', brightness: 64 });
  await expectBackInTime('Engine killed', () => {
    process.kill(engineOf(box.pid), 'SIGKILL');
    const { frames } = node;
    return () => node.frames > frames + 2 && node.color === '004000';
  });
});

it.runIf(hasPrograms('ffmpeg'))('a killed ffmpeg', async () => {
  const node = await startNode();
  const data = tempDir();
  makeClip(data, 'clip.mp4', 'color=white:size=64x64', '-vf', 'hue=b=-5*t/2');
  const box = await startBox({
    data,
    show: showFor(node, { scenes: [{ picture: { effect: 'video', file: 'clip.mp4' } }] }),
  });
  const decoders = () => ffmpegsOf(box.pid);
  const stills = [];
  while (stills.length < ROUNDS) {
    await expect.poll(() => decoders().length).toBeGreaterThan(0);
    await sleep(1500);
    const [old] = decoders();
    node.longestStillMs = 0;
    process.kill(old, 'SIGKILL');
    // The frames that it had decoded play first, so what counts is how long the picture stands.
    await expect.poll(() => decoders().some((pid) => pid !== old)).toBe(true);
    await sleep(BACK_WITHIN_MS + 500);
    stills.push(Math.round(node.longestStillMs));
  }
  console.log(`ffmpeg killed: the picture stood for ${stills.join(', ')} ms`);
  expect(Math.max(...stills)).toBeLessThanOrEqual(BACK_WITHIN_MS);
  expect((await box.state()).problems).toEqual([]);
  expect(node.longestGapMs).toBeLessThan(LONGEST_GAP_MS);
});

it.runIf(hasMosquitto())('a killed broker', async () => {
  const broker = await createBroker();
  const { url } = broker;
  const client = mqtt.connect(url, { reconnectPeriod: 20, queueQoSZero: false }).on('error', () => {});
  onTestFinished(() => client.endAsync(true));
  const node = await startNode();
  await startBox({ show: showFor(node), settings: { id: 'soak', mqtt: { url } } });
  await expectBackInTime('Broker killed', async (round) => {
    await broker.kill();
    await sleep(round * 3000);
    await broker.start();
    return () => {
      client.publish('wallflower/soak/set/brightness', String(16 + round), () => {});
      return node.color === `1${round}0000`;
    };
  });
  expect(node.longestGapMs).toBeLessThan(LONGEST_GAP_MS);
});

it.runIf(hasPtys())('an unplugged serial port', async () => {
  const [node, pty] = await Promise.all([startNode(), createPty()]);
  const devices = [node.device, { id: 'serial', type: 'tpm2', path: pty.path }];
  const box = await startBox({ show: showFor(node, { devices, patch: [{}, { device: 'serial' }] }) });
  await expectBackInTime('Serial port unplugged', async (round) => {
    await pty.unplug();
    await expect.poll(async () => (await box.state()).devices[1].status).toBe('error');
    await sleep(round * 3000);
    await pty.plug();
    return () => pty.received().includes(Buffer.from('c9da00c0ff0000', 'hex'));
  });
  expect(node.longestGapMs).toBeLessThan(LONGEST_GAP_MS);
});

it.runIf(available('root, to mount a small disk', process.getuid() === 0))('a full disk', async () => {
  const data = tempDir();
  execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=1m', 'tmpfs', data]);
  onTestFinished(() => execFileSync('umount', ['--lazy', data]));
  const node = await startNode();
  const show = showFor(node);
  const first = await startBox({ data, show });
  await first.command({ scene: 'Green' });
  expect(() => writeFileSync(join(data, 'filler'), Buffer.alloc(2 ** 20))).toThrow('ENOSPC');

  const edited = { ...show, scenes: [flat('Green', '#0000ff')] };
  const refusal = await first.request('PUT', '/api/show', edited);
  expect([refusal.ok, (await refusal.json()).error]).toEqual([false, expect.stringMatching(/full|space/)]);
  await first.command({ brightness: 32 });
  expect(await msUntil(() => node.color === '002000')).toBeLessThan(BACK_WITHIN_MS);
  expect((await first.state()).problems).toEqual([expect.stringContaining('could not be stored')]);
  expect(node.longestGapMs).toBeLessThan(LONGEST_GAP_MS);
  await first.stop('SIGKILL');

  const second = await startBox({ data });
  await expect.poll(() => node.color).toBe('00ff00');
  rmSync(join(data, 'filler'));
  expect((await second.request('PUT', '/api/show', edited)).ok).toBe(true);
  await expect.poll(() => node.color).toBe('0000ff');
});

const FAKETIME = readdirSync('/usr/lib')
  .map((folder) => `/usr/lib/${folder}/faketime/libfaketimeMT.so.1`)
  .find(existsSync);

it.runIf(available('libfaketime', FAKETIME))('a clock that jumps', async () => {
  const dir = tempDir();
  const offset = writeTemp('offset', '+0', dir);
  const env = {
    LD_PRELOAD: FAKETIME,
    FAKETIME_TIMESTAMP_FILE: offset,
    FAKETIME_NO_CACHE: '1',
    FAKETIME_DONT_FAKE_MONOTONIC: '1',
  };
  const node = await startNode();
  const chases = [
    {
      loop: true,
      steps: [
        { scene: 'Red', seconds: 1 },
        { scene: 'Green', seconds: 1 },
      ],
    },
  ];
  const box = await startBox({ show: showFor(node, { chases }), args: ['-c1'], env });
  await expectBackInTime('Clock jumped', async (round) => {
    const days = [400, -9000, 1, 0][round];
    renameSync(writeTemp('next', `${days < 0 ? '' : '+'}${days}d`, dir), offset);
    await expect
      .poll(
        async () =>
          Math.round(
            (Date.parse((await box.request('GET', '/api/state')).headers.get('date')) - Date.now()) / 86_400_000,
          ) + 0,
      )
      .toBe(days);
    const { color } = node;
    return () => node.color !== color;
  });
  expect(node.longestGapMs).toBeLessThan(LONGEST_GAP_MS);
});
