import sinon from 'sinon';
import { expect, onTestFinished, test } from 'vitest';
import { startSystemd } from '../../../firmware/box/systemd.ts';
import { Listeners } from '../../../firmware/core/listeners.ts';
import { simulatedSystem } from '../../../firmware/hal/system/simulated.ts';

async function start(env, files) {
  const clock = sinon.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => clock.restore());
  const states = new Listeners();
  const box = { state: () => ({ frames: 0 }), onState: (listener) => states.add(listener), report: sinon.spy() };
  const system = simulatedSystem({ files });
  const run = sinon.spy(system, 'run');
  const { stop } = await startSystemd(box, system, env);
  return { clock, states, box, stop, sent: () => run.args.map(([, message]) => message) };
}

test('the watchdog is fed only while frames are rendered', async () => {
  const { clock, states, stop, sent } = await start({ NOTIFY_SOCKET: '/run/notify', WATCHDOG_USEC: '40000000' });
  for (const frames of [250, 250, 250, 3]) {
    clock.tick(10_000);
    states.emit({ frames });
  }
  states.emit({ frames: 4 });
  await stop();
  clock.tick(10_000);
  states.emit({ frames: 5 });
  expect(sent()).toEqual(['READY=1', 'WATCHDOG=1', 'WATCHDOG=1']);
});

test('trouble with the data partition becomes a problem of the box', async () => {
  const { box } = await start({ NOTIFY_SOCKET: '/run/notify' }, { '/run/wallflower-storage-problem': 'Replace it.' });
  expect(box.report.args).toEqual([['storage', 'Replace it.']]);
});

test('outside systemd nothing is run', async () => {
  expect((await start({})).sent()).toEqual([]);
});
