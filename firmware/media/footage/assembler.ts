import type { Clock } from '../../core/clock.ts';

/** A frame whose end has not come by then is shown as it is. */
const PATIENCE_MS = 250;

/** Puts packets together into whole frames. What a frame lacks keeps its levels from the frame before. */
export class FrameAssembler {
  readonly #frame: Uint8Array;
  readonly #clock: Clock;
  readonly #finished: (frame: Uint8Array) => void;
  #lastOffset = -1;
  #cancel: (() => void) | undefined;

  /** The bytes are those of `finished` only during the call. */
  constructor(channels: number, clock: Clock, finished: (frame: Uint8Array) => void) {
    this.#frame = new Uint8Array(channels);
    this.#clock = clock;
    this.#finished = finished;
  }

  /** What lies past the end of the frame is left out. */
  add(offset: number, levels: Uint8Array): void {
    if (offset >= this.#frame.length || levels.length === 0) return;
    // Senders work upwards, so this is the next frame, and the end of the last one was lost or never sent.
    if (offset <= this.#lastOffset) this.finish();
    this.#frame.set(levels.subarray(0, this.#frame.length - offset), offset);
    this.#lastOffset = offset;
    this.#cancel ??= this.#clock.at(this.#clock.nowMs() + PATIENCE_MS, () => this.finish());
  }

  finish(): void {
    if (!this.#cancel) return;
    this.#cancel();
    this.#cancel = undefined;
    this.#lastOffset = -1;
    this.#finished(this.#frame);
  }
}
