/** Just past each limit: a quick refusal that names it, from a box whose memory is capped as on a small Pi. */
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { LIMITS } from '../../firmware/core/limits.ts';
import { descendantsOf, readProc } from '../support/processes.ts';
import { startBox } from '../support/wallflower.ts';
import { flat, startNode } from './wall.ts';

const HEAP_CAP_MB = 128;
const MOST_RESIDENT_MB = 200;
const QUICK_MS = 2000;

const matrix = { width: 8, height: 8 };
const pair = (count) =>
  count === 1 ? { effect: 'fire' } : { mix: 'linear', a: pair(count >> 1), b: pair(count - (count >> 1)) };
const errorOf = async (answer) => {
  const response = await answer;
  return `${response.status} ${(await response.json()).error}`;
};
const putShow = (show) => (box) => errorOf(box.request('PUT', '/api/show', show));

/** Announces a body and sends none of it. */
const announce = (path, bytes) => async (box) => {
  const call = request(new URL(path, box.url), { method: 'PUT', headers: { 'content-length': bytes } });
  call.flushHeaders();
  const [response] = await once(call, 'response');
  const { error } = JSON.parse(await text(response));
  call.destroy();
  return `${response.statusCode} ${error}`;
};

const hugeImage = await sharp({ create: { width: 10_001, height: 5000, channels: 3, background: 'red' } })
  .png()
  .toBuffer();

async function showHugeImage(box) {
  mkdirSync(join(box.data, 'files'), { recursive: true });
  writeFileSync(join(box.data, 'files', 'huge.png'), hugeImage);
  await box.command({ picture: { effect: 'image', file: 'huge.png' } });
  await expect.poll(async () => (await box.state()).problems).not.toEqual([]);
  return (await box.state()).problems.join();
}

const universes = {
  matrix,
  devices: [{ type: 'sacn', host: '127.0.0.1', channels: 2049 * 3, channelsPerUniverse: 3 }],
};

it.each([
  ['a side', putShow({ matrix: { width: LIMITS.side + 1, height: 1 } }), /^4.*4096/],
  ['pixels', putShow({ matrix: { width: 545, height: 481 } }), /^4.*262144/],
  ['generators', putShow({ matrix, scenes: [{ picture: pair(LIMITS.generatorsPerScene + 1) }] }), /^4.*16 generators/],
  ['scenes', putShow({ matrix, scenes: Array(LIMITS.scenes + 1).fill({ picture: pair(4) }) }), /^4.*10000 scenes/],
  ['universes', putShow(universes), /^4.*2048 universes/],
  ['a show file', announce('/api/show', LIMITS.showBytes + 1), /^413.*64 MB/],
  ['a script', announce('/api/files/long.jns', LIMITS.scriptBytes + 1), /^413.*1 MB/],
  ['an upload', announce('/api/files/long.mp4', LIMITS.uploadBytes + 1), /^413.*1 GB/],
  ['an uploaded image', (box) => errorOf(box.request('PUT', '/api/files/huge.png', hugeImage)), /^4.*50 megapixels/],
  ['an image on the disk', showHugeImage, /50 megapixels/],
  ['a command', (box) => errorOf(box.command({ notify: { text: 'x'.repeat(LIMITS.commandBytes) } })), /^413.*64 KB/],
])('%s', async (_name, exceed, message) => {
  const node = await startNode();
  const show = { matrix, devices: [node.device], patch: [{}], scenes: [flat('Red', '#ff0000')] };
  const box = await startBox({ show, env: { NODE_OPTIONS: `--max-old-space-size=${HEAP_CAP_MB}` } });
  const startMs = performance.now();
  expect(await exceed(box)).toMatch(message);
  expect(performance.now() - startMs).toBeLessThan(QUICK_MS);

  const peakMb = (pid) => Number(/VmHWM:\s+(\d+)/.exec(readProc(pid, 'status'))?.[1] ?? 0) / 1024;
  expect(Math.max(...[box.pid, ...descendantsOf(box.pid)].map(peakMb))).toBeLessThan(MOST_RESIDENT_MB);
  await box.command({ scene: 'Red', brightness: 1 });
  await expect.poll(() => node.color).toBe('010000');
  expect(box.log()).not.toContain('The engine stopped');
});
