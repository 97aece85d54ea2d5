import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { hasPrograms } from '../support/peers.ts';
import { engineOf } from '../support/processes.ts';
import { tempDir } from '../support/temp.ts';
import { startBox } from '../support/wallflower.ts';

const show = {
  format: 'wallflower-show',
  version: 1,
  matrix: { width: 4, height: 4 },
  scenes: [{ name: 'Mine', picture: { effect: 'color', color: '#ff0000' } }],
};

/** Unlike socat, it lets go of the descriptor that systemd-notify sends and then waits on. */
const LISTENER = `
import socket, sys
listener = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
listener.bind(sys.argv[1])
while True: print(listener.recv(256).decode())`;

test.runIf(process.platform === 'linux')('an engine that keeps crashing ends in a safe mode with a page', async () => {
  const box = await startBox({ show });
  await box.command({ brightness: 40 });
  const killed = new Set([undefined]);
  while (killed.size <= 5) {
    const pid = await expect
      .poll(() => engineOf(box.pid))
      .toSatisfy((engine) => !killed.has(engine))
      .then(() => engineOf(box.pid));
    process.kill(pid, 'SIGKILL');
    killed.add(pid);
  }
  await expect.poll(box.state).toMatchObject({
    scene: null,
    brightness: 40,
    problems: expect.arrayContaining([expect.stringMatching(/^Safe mode/)]),
  });
  expect((await box.request('GET', '/')).status).toBe(200);

  await box.stop();
  expect((await (await startBox({ data: box.data })).state()).scene).toBe('Mine');
});

test.runIf(hasPrograms('python3', 'systemd-notify'))('systemd hears that it is ready, and then of frames', async () => {
  const socket = join(tempDir(), 'notify');
  const listener = spawn('python3', ['-uc', LISTENER, socket]);
  onTestFinished(() => listener.kill());
  let heard = '';
  listener.stdout.on('data', (chunk) => {
    heard += chunk;
  });
  await expect.poll(() => existsSync(socket)).toBe(true);
  await startBox({ show, env: { NOTIFY_SOCKET: socket, WATCHDOG_USEC: '2000000' } });
  await expect.poll(() => heard).toMatch(/^READY=1.*WATCHDOG=1/s);
});
