import type { I2cDevice } from '../../hal/i2c/i2c.ts';
import type { DisplaySettings } from './settings.ts';

export const WIDTH = 128;
/** The first byte of a transfer says what the rest is. */
const COMMANDS = 0x00;
const DATA = 0x40;

/** The display's memory is in pages: rows of 128 bytes, each byte eight pixels tall. */
export class Ssd1306 {
  readonly #device: I2cDevice;
  readonly #settings: DisplaySettings;
  #shown: Uint8Array[] = [];

  constructor(device: I2cDevice, settings: DisplaySettings) {
    this.#device = device;
    this.#settings = settings;
  }

  /** It may be repeated on a lit display, and the next `show` then sends all pages again. */
  async setUp(contrast: number): Promise<void> {
    const { height, flip } = this.#settings;
    const setting = {
      clock: [0xd5, 0x80],
      rows: [0xa8, height - 1],
      noOffset: [0xd3, 0x00, 0x40],
      chargePumpOn: [0x8d, 0x14],
      horizontalAddressing: [0x20, 0x00],
      direction: flip ? [0xa0, 0xc0] : [0xa1, 0xc8],
      rowWiring: [0xda, height === 64 ? 0x12 : 0x02],
      contrast: [0x81, contrast],
      drive: [0xd9, 0xf1, 0xdb, 0x40],
      showMemory: [0xa4, 0xa6],
      on: [0xaf],
    };
    this.#shown = [];
    await this.#device.write(Uint8Array.of(COMMANDS, ...Object.values(setting).flat()));
  }

  /** Sends only the pages that have changed, as each takes 12 ms at the bus's usual 100 kHz. */
  async show(pages: readonly Uint8Array[]): Promise<void> {
    for (const [number, page] of pages.entries()) {
      if (this.#shown[number]?.every((byte, column) => byte === page[column])) continue;
      await this.#device.write(Uint8Array.of(COMMANDS, 0x21, 0, WIDTH - 1, 0x22, number, number));
      await this.#device.write(Uint8Array.of(DATA, ...page));
      this.#shown[number] = page;
    }
  }

  turnOff(): Promise<void> {
    return this.#device.write(Uint8Array.of(COMMANDS, 0xae));
  }
}
