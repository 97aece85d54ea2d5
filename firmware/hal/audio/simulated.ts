import type { AudioInput, AudioListener } from './audio.ts';

/** A microphone that hears what it is given. */
export class SimulatedAudio implements AudioInput {
  #open: { readonly device: string; readonly listener: AudioListener } | undefined;

  /** The device that is being captured. */
  get device(): string | undefined {
    return this.#open?.device;
  }

  capture(device: string, lifetime: AbortSignal, listener: AudioListener): void {
    this.#open = { device, listener };
    lifetime.addEventListener('abort', () => {
      this.#open = undefined;
    });
  }

  play(samples: Int16Array, rateHz: number): void {
    this.#open?.listener.heard(samples, rateHz);
  }

  fail(cause: string): void {
    this.#open?.listener.failed(cause);
  }
}
