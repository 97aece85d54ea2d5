/** The frames that a wall loses while the engine is given its hardest jobs, one after the other. */
import { setTimeout as sleep } from 'node:timers/promises';
import { descendantsOf, readProc } from '../support/processes.ts';
import { report, startBox } from './rig.ts';
import { sacnWall, startReceiver } from './wire.ts';

const MOST_LATE_FRAMES = 3;
const PLASMA = { effect: 'plasma' };
const PIXEL_LINE = 'pset x + 1, y * 2, 255 * sin(x), 0, 9\n';

const SCRIPTS = {
  'endless.jns': ':render\n:again\npset 0, 0, 1, 2, 3\ngoto again\n',
  'slow.jns': ':render\nfor i = 1 to 10000000\nx = sin(i)\nnext\npset 0, 0, x, 0, 0\nend\n',
  'long.jns': `:render\n${PIXEL_LINE.repeat(2 ** 20 / PIXEL_LINE.length - 2)}pset 0, 0, 1, 2, 3\nend\n`,
};

async function until(what, check) {
  for (let waits = 0; !(await check()); waits++) {
    if (waits > 600) throw new Error(`${what} did not come about`);
    await sleep(100);
  }
}

export async function disturbances() {
  const { ports } = await startReceiver();
  const scenes = Array.from({ length: 10_000 }, (_, index) => ({ name: `Scene ${index}`, picture: PLASMA }));
  const show = { ...sacnWall({ width: 192, height: 128 }, ports[0]), scenes };
  const box = await startBox(show);
  for (const [name, text] of Object.entries(SCRIPTS)) await box.request('PUT', `/api/files/${name}`, text);
  const play = (b) => box.command({ picture: { mix: 'progressive', fader: 255, a: PLASMA, b } });
  const helpers = () => descendantsOf(box.pid).filter((pid) => /(press|microphone)\.js/.test(readProc(pid, 'cmdline')));

  async function lateFrames(what, disturb) {
    await box.command({ scene: 1 });
    await sleep(2000);
    const before = await box.state();
    await disturb();
    await sleep(500);
    report(`Late frames ${what}`, (await box.state()).lateFrames - before.lateFrames, '', MOST_LATE_FRAMES);
  }

  await lateFrames('until an endless script is stopped', async () => {
    await play({ effect: 'script', file: 'endless.jns' });
    await until('its stop', async () => (await box.state()).problems.some((text) => text.includes('endless.jns')));
  });
  await lateFrames('in 10 s of a script that takes all spare time', async () => {
    await play({ effect: 'script', file: 'slow.jns' });
    await sleep(10_000);
  });
  await lateFrames('until a script of 1 MB plays', async () => {
    await play({ effect: 'script', file: 'long.jns' });
    await until('its picture', async () => (await box.frame()).toString('hex', 0, 3) === '010203');
  });
  await lateFrames('while helpers for text and sound start five times', async () => {
    for (let round = 0; round < 5; round++) {
      await play({ mix: 'linear', a: { effect: 'spectrum' }, b: { effect: 'text', text: `Round ${round}` } });
      await until('their start', () => helpers().length === 2);
      await sleep(1000);
      for (const pid of helpers()) process.kill(pid, 'SIGKILL');
      await sleep(100);
    }
  });
  await lateFrames('while the patch of a show of 10,000 scenes is edited', async () => {
    const answer = await box.request('PUT', '/api/show', { ...show, patch: [{ direction: 'columns' }] });
    if (!answer.ok) throw new Error(await answer.text());
  });
}
