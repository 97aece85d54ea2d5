import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { realpath } from 'node:fs/promises';
import { createServer } from 'node:net';
import { codeOf, Refusal } from '../core/errors.ts';

/**
 * Keeps a second Wallflower out of the data folder. The lock is an abstract socket, which the kernel frees when the
 * process ends, so that none is left behind by a power cut. Only Linux has them.
 */
export async function lockDataDir(dataDir: string): Promise<void> {
  if (process.platform !== 'linux') return;
  const path = await realpath(dataDir).catch(() => dataDir);
  const name = `\0wallflower-${createHash('sha256').update(path).digest('hex')}`;
  const server = createServer((socket) => socket.destroy()).unref();
  try {
    await once(server.listen(name), 'listening');
  } catch (error) {
    if (codeOf(error) !== 'EADDRINUSE') throw error;
    throw new Refusal(
      `another Wallflower is using ${dataDir}; stop it, or give this one its own with --data`,
      'conflict',
    );
  }
}
