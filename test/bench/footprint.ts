/** How soon the wall is lit, and what that takes in memory. */
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { DEMO_SHOW } from '../../firmware/box/folders.ts';
import { parseJson } from '../../firmware/core/json.ts';
import { memoryMb } from '../support/processes.ts';
import { median, report, scratchFile, startBox } from './rig.ts';
import { nowMs, sacnWall, startReceiver } from './wire.ts';

const SCRIPT = `:render
  t = t + 0.1
  for y = 0 to matrix_y - 1
    for x = 0 to matrix_x - 1
      pset x, y, 128 + 127 * sin(x / 9 + t), 0, 128 + 127 * sin(y / 7 - t)
    next
  next
end
`;

export async function start() {
  const receiver = await startReceiver();
  const demo = parseJson(readFileSync(DEMO_SHOW));
  const show = scratchFile({ ...demo, ...sacnWall(demo.matrix, receiver.ports[0]) });
  const times = [];
  while (times.length < 5) {
    const startMs = nowMs();
    const box = await startBox(show);
    await sleep(500);
    await box.stop();
    const [arrivals] = await receiver.take();
    times.push((arrivals.find((ms) => ms > startMs) ?? Number.POSITIVE_INFINITY) - startMs);
  }
  report('Start to first packet, the demo with one device', median(times), 'ms', 1000);
}

export async function memory() {
  const { ports } = await startReceiver();
  const picture = {
    mix: 'left-border',
    a: { effect: 'text', text: 'Welcome, it is $LTIME' },
    b: { effect: 'script', file: 'waves.jns' },
  };
  const box = await startBox({ ...sacnWall({ width: 128, height: 128 }, ports[0]), scenes: [{ picture }] });
  await box.request('PUT', '/api/files/waves.jns', SCRIPT);
  const samples = [];
  while (samples.length < 60) {
    await sleep(1000);
    samples.push(memoryMb(box.pid));
  }
  const { problems } = await box.state();
  if (problems.length > 0) throw new Error(problems.join('\n'));
  report('Most PSS in a minute, 128x128 with text and a script', Math.max(...samples), 'MB', 200);
}
