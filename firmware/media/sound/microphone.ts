import type { Sound, SoundSource, Trigger } from '../../core/sound.ts';
import type { AudioInput } from '../../hal/audio/audio.ts';
import { Analyser } from './analyser.ts';
import type { AudioSettings } from './settings.ts';

/** Capture goes on this long after its last listener, so that a chase or a page does not start it again and again. */
const LINGER_MS = 5000;
/** A device that delivers nothing for this long is not trusted to hold its last levels. */
const STALL_MS = 1000;
const FULL_SCALE = 32_768;

/** The box's sound input. It captures only while somebody listens. */
export class Microphone implements SoundSource {
  readonly #input: AudioInput;
  readonly #analyser = new Analyser();
  #device: string;
  #listeners = 0;
  #capture: AbortController | undefined;
  #problem: string | undefined;
  #lingering: NodeJS.Timeout | undefined;
  #watchdog: NodeJS.Timeout | undefined;

  constructor(input: AudioInput, settings: AudioSettings) {
    this.#input = input;
    this.#device = settings.device;
    this.configure(settings);
  }

  listen(lifetime: AbortSignal): Sound {
    if (lifetime.aborted) return this.#analyser;
    this.#listeners++;
    this.#want();
    lifetime.addEventListener('abort', () => {
      this.#listeners--;
      if (this.#capture) this.#want();
    });
    return this.#analyser;
  }

  /** For the page's level bar. Each call keeps the capture going for a few seconds. */
  triggerLevel(trigger: Trigger): number {
    this.#want();
    return this.#analyser.triggerLevel(trigger);
  }

  configure({ device, autoGain }: AudioSettings): void {
    this.#analyser.autoGain = autoGain;
    if (device === this.#device) return;
    this.#device = device;
    if (!this.#capture) return;
    this.close();
    this.#want();
  }

  problems(): string[] {
    return this.#problem ? [`Sound: ${this.#problem}`] : [];
  }

  close(): void {
    this.#capture?.abort();
    this.#capture = undefined;
    clearTimeout(this.#lingering);
    this.#fallSilent(undefined);
  }

  #want(): void {
    clearTimeout(this.#lingering);
    if (this.#listeners === 0) this.#lingering = setTimeout(() => this.close(), LINGER_MS).unref();
    if (this.#capture) return;
    this.#capture = new AbortController();
    this.#expectSound(LINGER_MS);
    this.#input.capture(this.#device, this.#capture.signal, {
      heard: (samples, rateHz) => {
        this.#problem = undefined;
        this.#expectSound(STALL_MS);
        this.#analyser.hear(samples, FULL_SCALE, rateHz);
      },
      failed: (cause) => this.#fallSilent(cause),
    });
  }

  #expectSound(withinMs: number): void {
    clearTimeout(this.#watchdog);
    this.#watchdog = setTimeout(
      () => this.#fallSilent('the microphone delivers nothing; plug it in again'),
      withinMs,
    ).unref();
  }

  #fallSilent(cause: string | undefined): void {
    clearTimeout(this.#watchdog);
    this.#problem = cause;
    this.#analyser.silence();
  }
}
