import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createHelper } from './helper.ts';
import type { Addon } from './lines.ts';

/** Where systemd puts the first socket that it hands over. */
const ACTIVATED_FD = 3;

/** Serves on the socket from systemd, or as a child process on a private one whose path it tells its parent. */
export function runHelper(loadAddon: () => Addon): void {
  const helper = createHelper(loadAddon);
  const stop = (): void => {
    helper.stop();
    process.exit(0);
  };
  process.on('SIGTERM', stop).on('disconnect', stop);
  // Ctrl+C reaches every process. This one waits for its parent.
  process.on('SIGINT', () => {});
  if (!process.send) {
    helper.server.listen({ fd: ACTIVATED_FD });
    return;
  }
  const folder = mkdtempSync(join(tmpdir(), 'wallflower-ws281x-'));
  const path = join(folder, 'socket');
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  helper.server.listen(path, () => process.send!(path));
}
