import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Helper } from '../../../firmware/hal/helper/helper.ts';
import { descendantsOf, readProc } from '../../support/processes.ts';
import { tempDir } from '../../support/temp.ts';

const running = () => descendantsOf(process.pid).filter((pid) => readProc(pid, 'cmdline').includes('decoder.js'));

/** Its sockets are made in `folder`. */
function helperIn(folder, program) {
  const helper = new Helper({ name: 'decoder', nice: 10, isMuted: true, ...program });
  vi.stubEnv('TMPDIR', folder);
  onTestFinished(async () => {
    vi.unstubAllEnvs();
    helper.stop();
    await expect.poll(running).toEqual([]);
  });
  return helper;
}

it('runs one process, on a socket that no other user can reach', async () => {
  const helper = helperIn(tempDir());
  const [first, second] = await Promise.all([helper.socket(), helper.socket()]);
  expect([second, running().length]).toEqual([first, 1]);
  expect(statSync(first).isSocket()).toBe(true);
  expect(statSync(dirname(first)).mode & 0o777).toBe(0o700);
});

it('starts another after the first was killed, and leaves nothing of that', async () => {
  const helper = helperIn(tempDir());
  const first = await helper.socket();
  process.kill(running()[0], 'SIGKILL');
  await expect.poll(() => existsSync(dirname(first))).toBe(false);
  expect(statSync(await helper.socket()).isSocket()).toBe(true);
});

it('can be stopped while it starts', async () => {
  const folder = tempDir();
  const helper = helperIn(folder);
  const socket = helper.socket();
  helper.stop();
  await expect(socket).rejects.toThrow('it was stopped');
  expect(readdirSync(folder)).toEqual([]);
});

it('names the cause if it cannot start', async () => {
  const folder = tempDir();
  await expect(helperIn(folder, { name: 'missing' }).socket()).rejects.toThrow(
    'the missing process could not be started (exit code 1)',
  );
  expect(readdirSync(folder)).toEqual([]);
});

it('starts although nothing can be written to the temporary folder', async () => {
  expect(statSync(await helperIn(join(tempDir(), 'missing')).socket()).isSocket()).toBe(true);
});
