import type { WallClock } from './wall-clock.ts';

/** Runs with the monotonic clock from the time that it was last set to. Until then the time is unknown. */
export class SimulatedWallClock implements WallClock {
  #offsetMs: number | undefined;

  set(time: string): void {
    this.#offsetMs = Date.parse(time) - performance.now();
  }

  epochMs(): number {
    return performance.now() + (this.#offsetMs ?? 0);
  }

  async isKnown(): Promise<boolean> {
    return this.#offsetMs !== undefined;
  }
}
