/** The timing of frames at a receiver, while the box is kept as busy as users can make it. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus, getPriority, setPriority } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import mqtt from 'mqtt';
import { WebSocket } from 'ws';
import { makeClip } from '../support/clips.ts';
import { freePort } from '../support/ports.ts';
import { engineOf, realTimePriorityOf } from '../support/processes.ts';
import { startCapture } from './capture.ts';
import { hasProgram, median, quantile, report, skip, startBox, startProgram, stopAll } from './rig.ts';
import { nowMs, sacnWall, startReceiver, startScript } from './wire.ts';

const PEERS = ['mosquitto', 'ffmpeg'];
const SECONDS = 30;
const PREVIEWS = 5;
const COMMANDS_PER_SECOND = 200;
const UPLOAD_BYTES = 100 * 2 ** 20;

const SCENES = [
  ...['plasma', 'fire', 'metaballs', 'raindrops'].map((effect) => ({ effect })),
  { effect: 'script', file: 'tunnel.jns' },
  { effect: 'video', file: 'clip.mp4' },
].map((b) => ({ picture: { mix: 'left-border', a: { effect: 'text', text: b.effect }, b } }));

/** On a virtual machine no timer can be on time while this grows. */
const stolenSeconds = () => Number(readFileSync('/proc/stat', 'utf8').split(/\s+/)[8]) / 100;

function copyPriority(from, to) {
  setPriority(to, getPriority(from));
  const priority = realTimePriorityOf(from);
  if (priority > 0) execFileSync('chrt', ['--rr', '--reset-on-fork', '--pid', String(priority), String(to)]);
}

/** How far each slot's frame was from it. A slot without a frame counts as a whole period off. */
function timingOf(arrivals, fps) {
  const periodMs = 1000 / fps;
  const angles = arrivals.map((ms) => (2 * Math.PI * ms) / periodMs);
  const sum = (part) => angles.reduce((total, angle) => total + part(angle), 0);
  const phaseMs = (Math.atan2(sum(Math.sin), sum(Math.cos)) * periodMs) / (2 * Math.PI);
  const slotOf = (ms) => Math.round((ms - phaseMs) / periodMs);
  const offsets = arrivals.map((ms) => ms - phaseMs - slotOf(ms) * periodMs);
  const empty = slotOf(arrivals.at(-1)) - slotOf(arrivals[0]) + 1 - new Set(arrivals.map(slotOf)).size;
  const fifth = Math.floor(offsets.length / 5);
  return {
    worstMs: quantile([...offsets.map(Math.abs), ...Array(empty).fill(periodMs)], 0.99),
    driftMs: Math.abs(median(offsets.slice(-fifth)) - median(offsets.slice(0, fifth))),
    empty,
  };
}

/** Changes scene each second, uploads, watches and sends commands. Resolves with what of that got through. */
async function keepBusy(box, brokerUrl) {
  const done = { previews: 0, states: 0 };
  const sockets = Array.from({ length: PREVIEWS }, () => {
    const socket = new WebSocket(new URL('/api/socket', box.url.replace('http', 'ws')));
    socket.on('open', () => socket.send(JSON.stringify({ type: 'watch', parts: [''] })));
    return socket.on('message', (_data, isBinary) => isBinary && done.previews++);
  });
  const client = await mqtt.connectAsync(brokerUrl);
  client.on('message', () => done.states++).subscribe('wallflower/bench/state');
  const bytes = Buffer.alloc(UPLOAD_BYTES, 7);
  const upload = sleep(5000).then(() => box.request('PUT', '/api/files/large.fseq', bytes));
  const startMs = nowMs();
  for (let sent = 0; sent < SECONDS * COMMANDS_PER_SECOND; sent++) {
    const command = sent % COMMANDS_PER_SECOND === 0 ? { step: 'next', fade: 0.5 } : { brightness: 128 + (sent % 128) };
    client.publish('wallflower/bench/set', JSON.stringify(command));
    await sleep(Math.max(0, startMs + (sent * 1000) / COMMANDS_PER_SECOND - nowMs()));
  }
  if (!(await upload).ok || done.previews < SECONDS * PREVIEWS || done.states < SECONDS) {
    throw new Error(`the load did not reach the box: ${JSON.stringify(done)}`);
  }
  for (const socket of sockets) socket.terminate();
  await client.endAsync(true);
}

async function measure(fps) {
  const brokerPort = await freePort();
  const url = `mqtt://127.0.0.1:${brokerPort}`;
  startProgram('mosquitto', ['-p', String(brokerPort)]);
  const receiver = await startReceiver();
  const wall = sacnWall({ width: 192, height: 128, fps }, receiver.ports[0]);
  const box = await startBox({ ...wall, scenes: SCENES }, { settings: { id: 'bench', mqtt: { url } } });
  makeClip(box.data, 'clip.mp4', 'testsrc=size=640x360');
  const timer = startScript('bare-timer.js', [receiver.ports[1], fps]);
  for (const { pid } of [receiver, timer]) copyPriority(engineOf(box.pid), pid);
  await sleep(3000);
  const endCapture = await startCapture(receiver.ports);
  await receiver.take();
  const stolenBefore = stolenSeconds();
  await keepBusy(box, url);
  const stolen = (stolenSeconds() - stolenBefore) / SECONDS / cpus().length;
  const read = await receiver.take();
  if (!endCapture) skip("The kernel's time stamps", "dumpcap cannot capture; all times are the receiver's own");
  const [ours, bare] = (endCapture ? await endCapture() : read).map((arrivals) => timingOf(arrivals, fps));
  report(`${fps} fps under load: 99% of frames are off their slot by up to`, ours.worstMs, 'ms', 3);
  report(`${fps} fps, a bare timer loop beside it`, bare.worstMs, 'ms');
  report(`${fps} fps, our frames as the receiving process gets to read them`, timingOf(read[0], fps).worstMs, 'ms');
  report(`${fps} fps: drift from the first fifth of the run to the last`, ours.driftMs, 'ms', 1);
  report(`${fps} fps: slots without a frame, of ${SECONDS * fps}`, ours.empty, '');
  report(`${fps} fps: processor time that a hypervisor took away meanwhile`, stolen * 100, '%');
  await stopAll();
}

export async function clock() {
  if (!PEERS.every(hasProgram)) return skip('The frame clock', `it needs ${PEERS.join(', ')}`);
  await measure(25);
  await measure(60);
}
