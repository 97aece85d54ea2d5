import { rmdirSync, rmSync } from 'node:fs';
import type { Server } from 'node:net';
import { dirname } from 'node:path';

const SOCKET = process.argv[2]!;

/** Ends this helper and all that it has started. `process.exit` would wait for an addon's thread, which may hang. */
export function endHelper(): void {
  try {
    rmSync(SOCKET, { force: true });
    rmdirSync(dirname(SOCKET));
  } finally {
    process.kill(-process.pid, 'SIGKILL');
  }
}

/** The helper's side of `launchChild`: listens where it was told to, until its parent ends. */
export function serveAsHelper(server: Server, cleanUp?: () => void): void {
  if (!process.send) throw new Error('only Wallflower itself starts this program');
  const end = (): void => {
    cleanUp?.();
    endHelper();
  };
  process.on('disconnect', end).on('SIGTERM', end);
  // The parent may have ended while this process was still loading.
  if (!process.connected) end();
  server.listen(SOCKET, () => process.send!('listening', undefined, undefined, () => {}));
}
