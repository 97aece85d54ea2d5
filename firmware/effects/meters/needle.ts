const KEPT_PER_STEP = 0.75;
const PEAK_HOLD_STEPS = 8;
const PEAK_FALL_PER_STEP = 0.04;
/** Less than a pixel of the longest bar. */
const REST = 1e-4;

/** A level from 0 to 1 that jumps up and sinks slowly, and its peak, which waits before it falls. */
export class Needle {
  level = 0;
  peak = 0;
  #heldSteps = 0;

  step(heard: number): void {
    this.level = Math.min(1, Math.max(heard, this.level > REST ? this.level * KEPT_PER_STEP : 0));
    if (this.#heldSteps < PEAK_HOLD_STEPS) this.#heldSteps++;
    else this.peak -= PEAK_FALL_PER_STEP;
    if (this.level >= this.peak) {
      this.peak = this.level;
      this.#heldSteps = 0;
    }
  }
}
