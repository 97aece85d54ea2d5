import { JINX_FPS, SLACK } from './time.ts';

/** The master strobe: lit for 1/25 s, then black for 1 to 26 times as long, at any frame rate. */
export class Strobe {
  #value = 0;
  #startSeconds: number | undefined;
  #lastFlash = -1;

  /** 0 is off; 1-255 runs from fast to slow. */
  get value(): number {
    return this.#value;
  }

  set value(value: number) {
    if (periodOf(value) !== periodOf(this.#value)) {
      this.#startSeconds = undefined;
      this.#lastFlash = -1;
    }
    this.#value = value;
  }

  /** Call once for each frame. */
  isLit(seconds: number): boolean {
    const period = periodOf(this.#value);
    this.#startSeconds ??= seconds;
    const tick = Math.floor((seconds - this.#startSeconds) * JINX_FPS + SLACK);
    const flash = Math.floor(tick / period);
    // Below 25 fps a flash can fall between two frames. It is then shown in the next.
    const lit = tick % period === 0 || flash !== this.#lastFlash;
    this.#lastFlash = flash;
    return lit;
  }
}

function periodOf(value: number): number {
  return value === 0 ? 1 : Math.floor(value / 10) + 2;
}
