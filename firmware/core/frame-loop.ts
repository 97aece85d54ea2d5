import type { Clock } from './clock.ts';

/** What a scene change or a garbage collection may take without showing. It also delays each command by as much. */
const WANTED_LEAD_MS = 20;

export interface FrameWork {
  render(seconds: number): void;
  /** Sends what was rendered last. */
  send(seconds: number): void;
}

/**
 * Keeps frames on an absolute grid of slots. Each is rendered ahead and sent on its slot, so the time
 * that rendering takes does not show as jitter. A frame whose slot has passed is dropped, never queued.
 */
export class FrameLoop {
  frames = 0;
  lateFrames = 0;
  readonly #clock: Clock;
  readonly #work: FrameWork;
  #fps = 0;
  #originMs = 0;
  #originSeconds = 0;
  #slot = 0;
  #cancel: (() => void) | undefined;
  #measured = { fps: 0, frames: 0, sinceMs: 0 };

  constructor(clock: Clock, work: FrameWork) {
    this.#clock = clock;
    this.#work = work;
  }

  /** The rate over the last full second. */
  get measuredFps(): number {
    return this.#measured.fps;
  }

  /** Starts, or changes the rate. The time that frames are given goes on without a jump back. */
  run(fps: number): void {
    if (fps === this.#fps) return;
    this.#cancel?.();
    if (this.#fps > 0) this.#originSeconds = this.#seconds();
    this.#fps = fps;
    this.#slot = 0;
    this.#originMs = this.#clock.nowMs() + this.#leadMs();
    this.#measured = { fps, frames: this.frames, sinceMs: this.#originMs - this.#periodMs() };
    this.#render();
  }

  stop(): void {
    this.#cancel?.();
  }

  #periodMs(): number {
    return 1000 / this.#fps;
  }

  /** Half a period, or at high rates up to a whole one. */
  #leadMs(): number {
    return Math.max(this.#periodMs() / 2, Math.min(this.#periodMs(), WANTED_LEAD_MS));
  }

  #dueMs(): number {
    return this.#originMs + this.#slot * this.#periodMs();
  }

  #seconds(): number {
    return this.#originSeconds + this.#slot / this.#fps;
  }

  readonly #render = (): void => {
    const missed = Math.max(0, Math.ceil((this.#clock.nowMs() - this.#dueMs()) / this.#periodMs()));
    this.#slot += missed;
    this.lateFrames += missed;
    this.#work.render(this.#seconds());
    this.#cancel = this.#clock.at(this.#dueMs(), this.#send);
  };

  readonly #send = (): void => {
    this.#work.send(this.#seconds());
    this.frames++;
    this.#measure();
    this.#slot++;
    this.#cancel = this.#clock.at(this.#dueMs() - this.#leadMs(), this.#render);
  };

  #measure(): void {
    const measured = this.#measured;
    const elapsedMs = this.#dueMs() - measured.sinceMs;
    if (elapsedMs < 999) return;
    measured.fps = Math.round(((this.frames - measured.frames) * 10_000) / elapsedMs) / 10;
    measured.frames = this.frames;
    measured.sinceMs = this.#dueMs();
  }
}
