import type { Clock } from '../core/clock.ts';

export interface Timing {
  readonly clock: Clock;
  readonly lifetime: AbortSignal;
}

/** One pending call at most, and none once the lifetime has ended. */
export class Timer {
  readonly #timing: Timing;
  #cancel: (() => void) | undefined;

  constructor(timing: Timing) {
    this.#timing = timing;
    timing.lifetime.addEventListener('abort', () => this.stop());
  }

  get isRunning(): boolean {
    return this.#cancel !== undefined;
  }

  start(delayMs: number, callback: () => void): void {
    const { clock, lifetime } = this.#timing;
    this.stop();
    if (lifetime.aborted) return;
    this.#cancel = clock.at(clock.nowMs() + delayMs, () => {
      this.#cancel = undefined;
      callback();
    });
  }

  stop(): void {
    this.#cancel?.();
    this.#cancel = undefined;
  }
}

/** Resolves early when the lifetime ends. */
export function sleep({ clock, lifetime }: Timing, delayMs: number): Promise<void> {
  if (lifetime.aborted) return Promise.resolve();
  return new Promise((resolve) => {
    const wake = (): void => {
      cancel();
      lifetime.removeEventListener('abort', wake);
      resolve();
    };
    const cancel = clock.at(clock.nowMs() + delayMs, wake);
    lifetime.addEventListener('abort', wake);
  });
}
