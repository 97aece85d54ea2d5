import type { Controls } from '../core/controls.ts';
import { storageProblem } from '../hal/system/storage.ts';
import type { System } from '../hal/system/system.ts';

/** So that one or two may be late or lost. */
const FEEDS_PER_TIMEOUT = 4;

/**
 * Under systemd, says that the show plays, and then feeds the watchdog for as long as frames are rendered. Whatever
 * stops them, in either process, ends in a restart of the service. Anywhere else this does nothing.
 */
export async function startSystemd(
  box: Pick<Controls, 'state' | 'report'>,
  system: System,
  { NOTIFY_SOCKET, WATCHDOG_USEC }: NodeJS.ProcessEnv = process.env,
): Promise<{ stop(): Promise<void> }> {
  if (!NOTIFY_SOCKET) return { stop: async () => {} };
  // The socket takes datagrams, and Node has those only for UDP.
  const notify = (message: string): Promise<unknown> => system.run('systemd-notify', message);
  let fedFrames = box.state().frames;
  const feed = (): void => {
    const { frames } = box.state();
    // A new engine counts from zero again.
    if (frames !== fedFrames) void notify('WATCHDOG=1');
    fedFrames = frames;
  };
  box.report('storage', await storageProblem(system));
  await notify('READY=1');
  const timer = WATCHDOG_USEC ? setInterval(feed, Number(WATCHDOG_USEC) / 1000 / FEEDS_PER_TIMEOUT) : undefined;
  return { stop: async () => clearInterval(timer) };
}
