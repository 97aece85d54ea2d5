/** A real serial port without hardware: a pseudo-terminal whose other end the test holds. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { hasPrograms } from './peers.ts';
import { tempDir } from './temp.ts';

export const hasPtys = () => hasPrograms('socat');

export async function createPty({ plugged = true } = {}) {
  const path = join(tempDir(), 'tty');
  let chunks = [];
  let socat = null;
  const pty = {
    /** What the product opens. It stays the same over replugging. */
    path,
    /** All that the product has written since the port was last plugged in. */
    received: () => Buffer.concat(chunks),
    write: (bytes) => void socat.stdin.write(Buffer.from(bytes)),
    /** The device stops reading, as one that has hung does. */
    stall: () => void socat.kill('SIGSTOP'),
    resume: () => void socat.kill('SIGCONT'),
    async plug() {
      chunks = [];
      socat = spawn('socat', [`pty,raw,echo=0,link=${path}`, 'stdio']);
      socat.stdout.on('data', (chunk) => chunks.push(chunk));
      await expect.poll(() => existsSync(path)).toBe(true);
    },
    async unplug() {
      if (!socat) return;
      const ending = socat;
      socat = null;
      ending.kill('SIGCONT');
      ending.kill();
      await once(ending, 'close');
    },
  };
  onTestFinished(() => pty.unplug());
  if (plugged) await pty.plug();
  return pty;
}
