import type { Run } from '../driver.ts';
import type { LevelSettings } from './params.ts';

function sumOf(channels: Uint8Array): number {
  let sum = 0;
  for (let i = 0; i < channels.length; i++) sum += channels[i]!;
  return sum;
}

/** Estimates what a device draws: a fixed current for each pixel, and one for each channel that follows its level. */
export class Power {
  /** Whether the last frame was dimmed. */
  isLimiting = false;
  readonly warnings: readonly string[];
  readonly #idleAmps: number;
  readonly #ampsPerLevel: number;
  /** The highest sum of levels that stays within the limit. */
  readonly #budget: number | undefined;

  constructor({ maxAmps, channelMilliamps = 0, idleMilliamps = 0 }: LevelSettings, run: Run) {
    this.#idleAmps = (Math.ceil(run.channels / run.channelsPerPixel) * idleMilliamps) / 1000;
    this.#ampsPerLevel = channelMilliamps / 1000 / 255;
    this.#budget = maxAmps === undefined ? undefined : Math.max(0, (maxAmps - this.#idleAmps) / this.#ampsPerLevel);
    this.warnings =
      this.#budget === 0
        ? [`its LEDs draw ${this.#idleAmps.toFixed(2)} A when dark, so the limit of ${maxAmps} A keeps them dark`]
        : [];
  }

  /** Dims all channels alike, which keeps the colours. */
  limit(channels: Uint8Array): void {
    if (this.#budget === undefined) return;
    const scale = this.#budget / sumOf(channels);
    this.isLimiting = scale < 1;
    if (!this.isLimiting) return;
    // Storing cuts the fraction off, so the frame never ends up above the limit.
    for (let i = 0; i < channels.length; i++) channels[i] = channels[i]! * scale;
  }

  amps(channels: Uint8Array): number {
    return Math.round((this.#idleAmps + sumOf(channels) * this.#ampsPerLevel) * 100) / 100;
  }
}
