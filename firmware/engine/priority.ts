/** Puts the engine ahead of the page, the helpers and the rest of the system. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism, setPriority } from 'node:os';
import { performance } from 'node:perf_hooks';
import { blockFor } from '../hal/clock.ts';

const NICE = -10;
/** Far below the kernel's interrupt threads, which have 50. */
const REAL_TIME_PRIORITY = 10;
/**
 * Linux halts a real-time thread for 50 ms once it has had 95% of a second. Many short rests keep it below that.
 * Idle time is saved up to `creditMs`, so that a short burst of work needs no rest.
 */
const REST = { share: 0.08, everyMs: 25, creditMs: 15 };

function raiseNice(): void {
  try {
    setPriority(NICE);
    // On Linux each thread has its own, and serial ports and SPI are written by the others.
    for (const thread of readdirSync('/proc/self/task')) setPriority(Number(thread), NICE);
  } catch {
    // Without the right to it, the engine shares the processor on equal terms.
  }
}

/** A nice value only earns a larger share of the time. A real-time thread runs the moment that it wakes. */
function becomeRealTime(): boolean {
  // On a single core, a show that is too heavy would leave nothing for the page from which to change it.
  if (availableParallelism() < 2) return false;
  const args = ['--rr', '--reset-on-fork', '--pid', String(REAL_TIME_PRIORITY), String(process.pid)];
  return spawnSync('chrt', args, { stdio: 'ignore' }).status === 0;
}

function restWhenBusy(): void {
  let since = performance.eventLoopUtilization();
  let creditMs = REST.creditMs;
  setInterval(() => {
    const { active, idle } = performance.eventLoopUtilization(since);
    creditMs = Math.min(REST.creditMs, creditMs + idle - active * REST.share);
    blockFor(Math.min(REST.everyMs, -creditMs));
    creditMs = Math.max(0, creditMs);
    since = performance.eventLoopUtilization();
  }, REST.everyMs).unref();
}

/** Takes as much priority as this user may have. */
export function raisePriority(): void {
  raiseNice();
  if (becomeRealTime()) restWhenBusy();
}
