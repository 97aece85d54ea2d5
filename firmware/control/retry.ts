import { messageOf } from '../core/errors.ts';
import type { InputContext } from './input.ts';
import { sleep } from './timer.ts';

const PAUSE_MS = 1000;

/**
 * Runs a task again each time that it fails, with the cause as the fault of `part`.
 * The task calls `working` to withdraw that. Resolves when it has succeeded or the lifetime has ended.
 */
export async function keepTrying(
  part: string,
  context: InputContext,
  task: (working: () => void) => Promise<void>,
): Promise<void> {
  const { status, lifetime } = context;
  while (!lifetime.aborted) {
    try {
      return await task(() => status.fault(part, undefined));
    } catch (error) {
      status.fault(part, messageOf(error));
      await sleep(context, PAUSE_MS);
    }
  }
}
