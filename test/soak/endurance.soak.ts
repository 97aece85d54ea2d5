/** Random scenes and edits for `SOAK_MINUTES` (30). Memory, handles and child processes must stay flat. */
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { DEMO_SHOW } from '../../firmware/box/folders.ts';
import { Random } from '../../firmware/core/random.ts';
import { MIX_MODES, SIDES } from '../../firmware/core/show.ts';
import { renameScene, resizeMatrix } from '../../firmware/show/edits.ts';
import { readShow } from '../../firmware/show/read.ts';
import { makeClip } from '../support/clips.ts';
import { hasPrograms } from '../support/peers.ts';
import { descendantsOf, heapMemoryMb, memoryMb, readProc } from '../support/processes.ts';
import { tempDir } from '../support/temp.ts';
import { startBox } from '../support/wallflower.ts';
import { flat, startNode } from './wall.ts';

const MINUTES = Number(process.env.SOAK_MINUTES ?? 30);
const ROUNDS = 30;
/** At the end of each round the box rests on a plain scene, so that the samples can be compared. */
const REST_MS = 4000;
const MEMORY_SLACK = 1.1;

const FOOTAGE = [
  { name: 'Clip', picture: { effect: 'video', file: 'clip.mp4' } },
  { name: 'Animation', picture: { effect: 'image', file: 'clip.gif' } },
  { name: 'Recording', picture: { effect: 'player', file: 'take.jnr' } },
  { name: 'Missing', picture: { effect: 'script', file: 'missing.jns' } },
  { name: 'Ticker', picture: { effect: 'text', text: '${news} $LTIME' } },
];

/** What a user might do next, each as a function. */
function actionsFor(box, start, random) {
  let show = start;
  const pick = (items) => items[random.below(items.length)];
  const anyScene = () => pick(show.scenes.slice(1));
  const answered = async (answer) => {
    const response = await answer;
    const body = await response.text();
    expect(response.ok, body).toBe(true);
  };
  const command = (body) => answered(box.command(body));
  const edit = (next) => {
    show = next;
    return answered(box.request('PUT', '/api/show', show));
  };
  return [
    () => command({ scene: anyScene().name, fade: pick([0, 0.5]) }),
    () => command({ step: 'next' }),
    () => command({ scene: anyScene().name, side: pick(SIDES), crossfader: random.below(256), mix: pick(MIX_MODES) }),
    () => command({ chase: pick(show.chases).name }),
    () => command({ picture: { mix: pick(MIX_MODES), a: anyScene().picture, b: pick(FOOTAGE).picture } }),
    () => command({ vars: { news: `Новости ${random.next()}` }, brightness: random.below(256) }),
    () => command({ notify: { text: `Notice ${random.next()}`, seconds: 1 } }),
    () => edit(renameScene(show, anyScene().name, `Scene ${random.next()}`)),
    () =>
      edit({
        ...resizeMatrix(start, { width: 8 + random.below(90), height: 8 + random.below(56) }),
        devices: show.devices,
      }),
    () => edit({ ...show, devices: [{ ...show.devices[0], channelsPerUniverse: pick([300, 510, 512]) }] }),
    () => answered(box.request('PUT', '/api/files/note.txt', String(random.next()))),
    async () => {
      const socket = new WebSocket(new URL('/api/socket', box.url.replace('http', 'ws')));
      await once(socket, 'open');
      socket.send(JSON.stringify({ type: 'watch', parts: ['', 'a'] }));
      setTimeout(() => socket.terminate(), random.between(10, 2000));
    },
  ];
}

const nameOf = (pid) => /(\w+)\.js\0/.exec(readProc(pid, 'cmdline'))?.[1];

function sample(pid) {
  const pids = [pid, ...descendantsOf(pid)];
  console.log(`Heaps: ${pids.map((each) => `${nameOf(each)} ${Math.round(heapMemoryMb(each))} MB`).join(', ')}`);
  const heapMb = Math.round(pids.reduce((sum, each) => sum + heapMemoryMb(each), 0));
  const count = (folder) => pids.reduce((sum, each) => sum + readdirSync(`/proc/${each}/${folder}`).length, 0);
  return {
    pssMb: Math.round(memoryMb(pid)),
    heapMb,
    handles: count('fd'),
    threads: count('task'),
    processes: pids.length,
  };
}

it.runIf(hasPrograms('ffmpeg'))(`stays flat for ${MINUTES} minutes`, { timeout: (MINUTES + 10) * 60_000 }, async () => {
  const node = await startNode();
  const data = tempDir();
  for (const name of ['clip.mp4', 'clip.gif']) makeClip(data, name, 'testsrc=size=160x120');
  const demo = readShow(readFileSync(DEMO_SHOW)).show;
  const show = {
    ...demo,
    devices: [node.device],
    patch: [{}],
    scenes: [flat('Rest', '#ff0000'), ...demo.scenes, ...FOOTAGE],
  };
  const box = await startBox({ data, show });
  await box.command({ record: 'take.jnr' });
  await sleep(1000);
  await box.command({ record: null });

  const random = new Random(1);
  const actions = actionsFor(box, show, random);
  const samples = [];
  const startMs = performance.now();
  let done = 0;
  while (samples.length < ROUNDS) {
    const restAtMs = startMs + ((samples.length + 1) * MINUTES * 60_000) / ROUNDS - REST_MS;
    for (; performance.now() < restAtMs; done++) {
      await actions[random.below(actions.length)]();
      await sleep(random.between(0, 400));
    }
    await box.command({ scene: 'Rest', fade: 0, brightness: 255 });
    await sleep(REST_MS);
    expect(node.color).toBe('ff0000');
    samples.push(sample(box.pid));
  }

  const { frames, lateFrames } = await box.state();
  console.log(`${done} actions, ${frames} frames, ${lateFrames} late, longest gap ${Math.round(node.longestGapMs)} ms`);
  // The first third warms up caches and compiled code.
  const thirds = (key) =>
    [samples.slice(10, 20), samples.slice(20)].map((part) => part.map((each) => each[key]).sort((a, b) => a - b)[5]);
  for (const key of Object.keys(samples[0])) console.log(`${key}: ${samples.map((each) => each[key]).join(' ')}`);
  for (const key of Object.keys(samples[0])) {
    const [middle, last] = thirds(key);
    expect(last, key).toBeLessThanOrEqual(key.endsWith('Mb') ? middle * MEMORY_SLACK : middle);
  }
  expect(box.log()).not.toContain('The engine stopped');
});
