/** Ten times the work may cost twelve times the time and memory. */
import { setTimeout as sleep } from 'node:timers/promises';
import { memoryMb } from '../support/processes.ts';
import { renderMs, report, scratchFile, startBox, stopAll, thrice, usageOf } from './rig.ts';
import { sendingMs } from './sending.ts';
import { sacnWall, startReceiver } from './wire.ts';

const MOST = 12;
const SMALL = { width: 160, height: 128 };
const LARGE = { width: 512, height: 400 };
const pair = (a, b) => ({ mix: 'progressive', a, b });
const FOUR = pair(
  pair({ effect: 'plasma' }, { effect: 'fire' }),
  pair({ effect: 'metaballs' }, { effect: 'color-scroll' }),
);

async function runningMb(show) {
  const box = await startBox(show);
  await sleep(3000);
  const mb = memoryMb(box.pid);
  await box.stop();
  return mb;
}

function reportGrowth(what, small, large, unit) {
  report(`${what}: from ${small.toPrecision(3)} ${unit}`, large / small, 'times', MOST);
}

export async function scaling() {
  const [few, many] = [SMALL, LARGE].map((matrix) => scratchFile({ matrix, scenes: [{ picture: FOUR }] }));
  reportGrowth('Ten times the pixels, time a frame', renderMs(2000, few), renderMs(200, many), 'ms');
  reportGrowth('Ten times the pixels, memory', await runningMb(few), await runningMb(many), 'MB');

  const [short, long] = [1000, 10_000].map((count) =>
    scratchFile({ matrix: SMALL, scenes: Array(count).fill({ picture: FOUR }) }),
  );
  const loadMs = (show) => thrice(() => usageOf('render', show, '--frames', '1').ms);
  reportGrowth('Ten times the scenes, time to load', loadMs(short), loadMs(long), 'ms');
  reportGrowth('Ten times the scenes, memory', await runningMb(short), await runningMb(long), 'MB');

  reportGrowth(
    'Ten times the universes, time a frame',
    (await sendingMs(SMALL)).ours,
    (await sendingMs(LARGE)).ours,
    'ms',
  );
  await stopAll();
  const { ports } = await startReceiver();
  reportGrowth(
    'Ten times the universes, memory',
    await runningMb(sacnWall(SMALL, ports[0])),
    await runningMb(sacnWall(LARGE, ports[0])),
    'MB',
  );
}
