import FFT from 'fft.js';

/** About this much sound goes into one transform: short enough for a beat, and long enough to tell bass notes apart. */
const WINDOW_SECONDS = 0.046;

/** How the power of the latest sound is spread over the frequencies. */
export class Spectrum {
  /** `add` takes this many samples at a time. */
  readonly hop: number;
  readonly #binHz: number;
  readonly #fft: FFT;
  readonly #hann: Float64Array;
  readonly #samples: Float64Array;
  readonly #windowed: Float64Array;
  readonly #transformed: Float64Array;
  /** Two transforms fall into a frame. Keeping both lets no beat slip between two frames. */
  #latest: Float64Array;
  #previous: Float64Array;

  constructor(rateHz: number) {
    const size = 2 ** Math.round(Math.log2(rateHz * WINDOW_SECONDS));
    // With this scale, the powers of a sine add up to the square of its amplitude.
    const scale = Math.sqrt(32 / 3) / size;
    this.hop = size / 2;
    this.#binHz = rateHz / size;
    this.#fft = new FFT(size);
    this.#hann = Float64Array.from({ length: size }, (_, i) => scale * Math.sin((Math.PI * i) / size) ** 2);
    this.#samples = new Float64Array(size);
    this.#windowed = new Float64Array(size);
    this.#transformed = new Float64Array(2 * size);
    this.#latest = new Float64Array(this.hop);
    this.#previous = new Float64Array(this.hop);
  }

  add(samples: Float64Array): void {
    const window = this.#samples;
    const transformed = this.#transformed;
    window.copyWithin(0, this.hop).set(samples, this.hop);
    for (let i = 0; i < window.length; i++) this.#windowed[i] = window[i]! * this.#hann[i]!;
    this.#fft.realTransform(transformed, this.#windowed);
    const powers = this.#previous;
    for (let bin = 0; bin < powers.length; bin++)
      powers[bin] = transformed[2 * bin]! ** 2 + transformed[2 * bin + 1]! ** 2;
    this.#previous = this.#latest;
    this.#latest = powers;
  }

  /** The amplitude of a sine that is as strong as all between the two frequencies. */
  amplitude(lowHz: number, highHz: number): number {
    // Bin n reaches from n to n + 1 here. A band is at least one bin wide.
    const middle = (lowHz + highHz) / 2 / this.#binHz + 0.5;
    const reach = Math.max(1, Math.abs(highHz - lowHz) / this.#binHz) / 2;
    const from = Math.max(1, middle - reach);
    const to = Math.min(this.hop, middle + reach);
    let latest = 0;
    let previous = 0;
    for (let bin = Math.floor(from); bin < to; bin++) {
      const share = Math.max(0, Math.min(to, bin + 1) - Math.max(from, bin));
      latest += share * this.#latest[bin]!;
      previous += share * this.#previous[bin]!;
    }
    return Math.sqrt(Math.max(latest, previous));
  }
}
