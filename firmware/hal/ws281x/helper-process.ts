import { serveAsHelper } from '../helper/serve.ts';
import { createHelper } from './helper.ts';
import type { Addon } from './lines.ts';

/** Where systemd puts the first socket that it hands over. */
const ACTIVATED_FD = 3;

/** Serves as a helper like the others, or on the socket from systemd. */
export function runHelper(loadAddon: () => Addon): void {
  const { server, stop } = createHelper(loadAddon);
  if (process.send) {
    serveAsHelper(server, stop);
    return;
  }
  process.on('SIGTERM', () => {
    stop();
    process.exit(0);
  });
  server.listen({ fd: ACTIVATED_FD });
}
