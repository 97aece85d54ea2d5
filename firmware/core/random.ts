/** A seeded source of chance (mulberry32), so that the same seed gives the same frames. */
export class Random {
  // In a typed array, because a 32-bit number in a plain field would be boxed at every draw.
  readonly #state = new Int32Array(1);

  constructor(seed: number) {
    this.#state[0] = seed;
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    let t = (this.#state[0]! + 0x6d2b79f5) | 0;
    this.#state[0] = t;
    t = Math.imul(t ^ (t >>> 15), t | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 to `count - 1`. */
  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  between(low: number, high: number): number {
    return low + this.next() * (high - low);
  }

  /** A source of its own, which later draws from this one do not disturb. */
  fork(): Random {
    return new Random(this.below(2 ** 32));
  }
}
