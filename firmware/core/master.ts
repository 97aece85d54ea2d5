import type { Picture } from './picture.ts';

/** Fills a table of 256 bytes: gamma first (above 1 is brighter, as in Jinx!), then brightness. */
export function fillMasterTable(table: Uint8Array, gamma: number, brightness: number): void {
  for (let level = 0; level < 256; level++) {
    const corrected = gamma === 1 ? level : Math.trunc(255 * (level / 255) ** (1 / gamma));
    table[level] = Math.trunc((corrected * brightness) / 255);
  }
}

/** Gamma and brightness: the last stage of the picture. */
export class MasterLevels {
  readonly #table: Uint8Array;
  #gamma = Number.NaN;
  #brightness = Number.NaN;

  /** `table` is 256 bytes of the pictures' heap. */
  constructor(table: Uint8Array) {
    this.#table = table;
  }

  apply(out: Picture, source: Picture, gamma: number, brightness: number): void {
    if (gamma === 1 && brightness === 255) {
      out.copy(source);
      return;
    }
    if (gamma !== this.#gamma || brightness !== this.#brightness) {
      fillMasterTable(this.#table, gamma, brightness);
      this.#gamma = gamma;
      this.#brightness = brightness;
    }
    out.heap.kernels.lookUp(out, source, this.#table);
  }
}
