import type { Controls } from '../core/controls.ts';
import { storageProblem } from '../hal/system/storage.ts';
import type { System } from '../hal/system/system.ts';

/** So that several may be late or lost. */
const FEEDS_PER_TIMEOUT = 8;

/**
 * Under systemd, says that the show plays, and then feeds the watchdog for as long as frames are rendered. Whatever
 * stops them, in either process, ends in a restart of the service. Anywhere else this does nothing.
 */
export async function startSystemd(
  box: Pick<Controls, 'state' | 'onState' | 'report'>,
  system: System,
  { NOTIFY_SOCKET, WATCHDOG_USEC }: NodeJS.ProcessEnv = process.env,
): Promise<{ stop(): Promise<void> }> {
  if (!NOTIFY_SOCKET) return { stop: async () => {} };
  // The socket takes datagrams, and Node has those only for UDP.
  const notify = (message: string): Promise<unknown> => system.run('systemd-notify', message);
  const intervalMs = Number(WATCHDOG_USEC ?? Number.POSITIVE_INFINITY) / 1000 / FEEDS_PER_TIMEOUT;
  let fed = { frames: box.state().frames, atMs: performance.now() };
  // Not on a timer: after this process was busy, that would fire before the engine's news is read, and see no frames.
  const unsubscribe = box.onState(({ frames }) => {
    // A new engine counts from zero again.
    if (frames === fed.frames || performance.now() - fed.atMs < intervalMs) return;
    fed = { frames, atMs: performance.now() };
    void notify('WATCHDOG=1');
  });
  box.report('storage', await storageProblem(system));
  await notify('READY=1');
  return { stop: async () => unsubscribe() };
}
