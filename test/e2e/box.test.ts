import { fork, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { descendantsOf, engineOf, readProc, realTimePriorityOf } from '../support/processes.ts';
import { tempDir } from '../support/temp.ts';
import { CLI, run, startBox, writeTemp } from '../support/wallflower.ts';

const flat = (name, color) => ({ name, picture: { effect: 'color', color } });
const SHOW = {
  matrix: { width: 1, height: 1 },
  scenes: [flat('Red', '#ff0000'), flat('Green', '#00ff00')],
  chases: [{ name: 'Tour', loop: true, steps: [{ scene: 'Green', seconds: 600 }] }],
};
const colorOf = async (box) => (await box.frame()).toString('hex');

it('plays the demo on a blank box, with no device', async () => {
  const box = await startBox();
  await expect.poll(async () => (await box.frame()).some(Boolean)).toBe(true);
  expect(await box.state()).toMatchObject({ devices: [], problems: [], on: true });
});

it('shows a command in the next picture, and is untouched by a bad command or show', async () => {
  const box = await startBox({ show: SHOW });
  expect(await (await box.command({ scene: 'green', brightness: 16 })).json()).toMatchObject({ scene: 'Green' });
  expect(await colorOf(box)).toBe('001000');
  const refusals = [
    await box.command({ scene: 'Red', chase: 'Nope' }),
    await box.request('PUT', '/api/show', { ...SHOW, scenes: [] }),
  ];
  expect(refusals.map(({ status }) => status)).toEqual([400, 400]);
  expect((await refusals[1].json()).error).toContain('chases[0].steps[0].scene');
  expect(await colorOf(box)).toBe('001000');
});

it('takes a new matrix size while it plays', async () => {
  const box = await startBox({ show: SHOW, args: ['-s2'] });
  await box.request('PUT', '/api/show', { ...SHOW, matrix: { width: 2, height: 1 } });
  expect(await colorOf(box)).toBe('00ff0000ff00');
});

describe('after a restart', () => {
  it('has every acknowledged change, and the given file is unwritten', async () => {
    const path = writeTemp('mine.json', SHOW);
    const first = await startBox({ show: path });
    await first.request('PUT', '/api/show', { ...SHOW, scenes: [...SHOW.scenes, flat('Blue', '#0000ff')] });
    await first.command({ scene: 'Blue', brightness: 32, vars: { room: 'Lobby' } });
    await first.stop('SIGKILL');
    const second = await startBox({ data: first.data });
    expect(await second.state()).toMatchObject({ scene: 'Blue', vars: { room: 'Lobby' } });
    expect(await colorOf(second)).toBe('000020');
    expect(readFileSync(path, 'utf8')).toBe(JSON.stringify(SHOW));
    await second.stop();

    // The file plays as it is, and the edits that it displaces are kept.
    const third = await startBox({ data: first.data, show: path });
    expect(await third.state()).toMatchObject({ scene: 'Red', brightness: 255 });
    expect(readFileSync(join(first.data, 'replaced/show-1.json'), 'utf8')).toContain('Blue');
  });

  it('plays the last good show if the file is damaged', async () => {
    const first = await startBox({ show: SHOW, args: ['-c', 'Tour'] });
    await first.request('PUT', '/api/show', { ...SHOW, master: { fade: 1 } });
    expect(await first.stop()).toBe(0);
    writeFileSync(join(first.data, 'show.json'), Buffer.alloc(300));
    const second = await startBox({ data: first.data });
    expect(await second.state()).toMatchObject({
      chase: 'Tour',
      problems: [expect.stringContaining('show.json is damaged')],
    });
    expect(readdirSync(first.data).filter((name) => name.includes('damaged'))).toHaveLength(1);
  });

  it.each([
    ['off', { on: false, scene: 'Red' }],
    [{ chase: 'tour' }, { on: true, chase: 'Tour', scene: 'Green' }],
  ])('follows the power-on setting %j', async (powerOn, state) => {
    expect(await (await startBox({ show: SHOW, settings: { powerOn } })).state()).toMatchObject(state);
  });
});

const mayRunInRealTime = availableParallelism() > 1 && spawnSync('chrt', ['--rr', '10', 'true']).status === 0;

describe.runIf(process.platform === 'linux')('the engine process', () => {
  it.each(['SIGKILL', 'SIGSTOP'])('comes back where it was after %s', async (signal) => {
    const box = await startBox({ show: SHOW });
    await box.command({ scene: 'Green', brightness: 48 });
    const engine = engineOf(box.pid);
    process.kill(engine, signal);
    await expect.poll(() => existsSync(`/proc/${engine}`)).toBe(false);
    await expect.poll(() => colorOf(box)).toBe('003000');
    expect(box.log()).toContain('The engine stopped');
  });

  it('ends with a killed control process', async () => {
    const box = await startBox({ show: SHOW });
    const engine = engineOf(box.pid);
    await box.stop('SIGKILL');
    const isRunning = () =>
      existsSync(`/proc/${engine}`) && !/\) Z /.test(readFileSync(`/proc/${engine}/stat`, 'utf8'));
    await expect.poll(isRunning).toBe(false);
  });

  it.runIf(mayRunInRealTime)('runs in real time, and starts no process itself', async () => {
    const box = await startBox({ show: { ...SHOW, matrix: { width: 32, height: 16 } } });
    await box.command({ notify: { text: 'Hi', seconds: 60 } });
    const press = () => descendantsOf(box.pid).find((pid) => readProc(pid, 'cmdline').includes('press.js'));
    await expect.poll(press).toBeDefined();
    const engine = engineOf(box.pid);
    expect([engine, box.pid, press()].map(realTimePriorityOf)).toEqual([10, 0, 0]);
    expect(descendantsOf(engine)).toEqual([]);
  });

  it('plays where it cannot run in real time', async () => {
    const box = await startBox({ show: SHOW, env: { PATH: tempDir() } });
    await box.command({ scene: 'Green', brightness: 48 });
    await expect.poll(() => colorOf(box)).toBe('003000');
    expect(realTimePriorityOf(engineOf(box.pid))).toBe(0);
  });

  it('ends if it is abandoned before it has loaded', async () => {
    const engine = fork(join(CLI, '../engine.js'), { execArgv: [] });
    onTestFinished(() => void engine.kill('SIGKILL'));
    engine.disconnect();
    await expect.poll(() => engine.exitCode).toBe(0);
  });

  it('has its data folder to itself', async () => {
    const box = await startBox({ show: SHOW });
    expect(await run('--data', box.data, '--port', '0')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('another Wallflower'),
    });
  });
});

it('keeps the output off under --no-output, but not for the next run', async () => {
  const first = await startBox({ show: SHOW, args: ['--no-output', '-s1'] });
  expect((await first.command({ output: true })).ok).toBe(false);
  expect(await first.state()).toMatchObject({ output: false });
  await first.stop();
  expect(await (await startBox({ data: first.data })).state()).toMatchObject({ output: true });
});
