/** What every input is given to work with. */
import type { Clock } from '../core/clock.ts';
import type { Controls } from '../core/controls.ts';
import type { Commander } from './commander.ts';
import type { Status } from './status.ts';

export interface InputContext {
  readonly controls: Controls;
  readonly commander: Commander;
  readonly status: Status;
  readonly clock: Clock;
  /** The input ends when it aborts. */
  readonly lifetime: AbortSignal;
}

/** For the functions that `onState` and its like return. */
export function untilEnd({ lifetime }: Pick<InputContext, 'lifetime'>, unsubscribe: () => void): void {
  lifetime.addEventListener('abort', unsubscribe);
}
