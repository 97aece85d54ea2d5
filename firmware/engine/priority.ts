import { readdirSync } from 'node:fs';
import { setPriority } from 'node:os';

const PRIORITY = -10;

/** Puts this process ahead of the page and the decoders. */
export function raisePriority(): void {
  try {
    setPriority(PRIORITY);
    // On Linux each thread has its own, and a frame also waits for the threads of the garbage collector.
    for (const thread of readdirSync('/proc/self/task')) setPriority(Number(thread), PRIORITY);
  } catch {
    // Without the right to it, the engine shares the processor on equal terms.
  }
}
