import type { I2c, I2cDevice } from './i2c.ts';

/** How many bytes follow each SSD1306 command that takes any. */
const ARGUMENTS: Record<number, number> = {
  32: 1,
  33: 2,
  34: 2,
  129: 1,
  141: 1,
  168: 1,
  211: 1,
  213: 1,
  217: 1,
  218: 1,
  219: 1,
};

/** An SSD1306 in horizontal addressing mode, which shows nothing until it has been set up. */
export class SimulatedSsd1306 implements I2cDevice {
  readonly width = 128;
  contrast = 0x7f;
  readonly #memory = new Uint8Array(this.width * 8);
  #height = 64;
  #isOn = false;
  #hasChargePump = false;
  #position = 0;

  async write(bytes: Uint8Array): Promise<void> {
    if (bytes[0] === 0x40) {
      for (const byte of bytes.subarray(1)) this.#memory[this.#position++ % this.#memory.length] = byte;
      return;
    }
    for (let at = 1; at < bytes.length; at += 1 + (ARGUMENTS[bytes[at]!] ?? 0))
      this.#command(bytes[at]!, bytes[at + 1]!);
  }

  async read(length: number): Promise<Uint8Array> {
    return new Uint8Array(length);
  }

  /** From the top, with `#` for a lit pixel. */
  rows(): string[] {
    const isLit = (x: number, y: number): boolean =>
      this.#isOn && this.#hasChargePump && ((this.#memory[(y >> 3) * this.width + x]! >> (y & 7)) & 1) === 1;
    return Array.from({ length: this.#height }, (_, y) =>
      Array.from({ length: this.width }, (_, x) => (isLit(x, y) ? '#' : '.')).join(''),
    );
  }

  #command(command: number, argument: number): void {
    if (command === 0xae || command === 0xaf) this.#isOn = command === 0xaf;
    if (command === 0x8d) this.#hasChargePump = argument === 0x14;
    if (command === 0x81) this.contrast = argument;
    if (command === 0xa8) this.#height = argument + 1;
    if (command === 0x22) this.#position = argument * this.width;
  }
}

/** A BH1750, which measures only when it is told to. */
export class SimulatedBh1750 implements I2cDevice {
  lux = 200;
  #count = 0;

  async write([command]: Uint8Array): Promise<void> {
    if (command === 0x20) this.#count = Math.min(0xffff, Math.round(this.lux * 1.2));
  }

  async read(): Promise<Uint8Array> {
    return Uint8Array.of(this.#count >> 8, this.#count & 0xff);
  }
}

/** Buses with the chips that the caller puts on them, by address. */
export class SimulatedI2c implements I2c {
  readonly chips = new Map<number, I2cDevice>();

  device(bus: number, address: number): I2cDevice {
    const chip = (): I2cDevice => {
      const found = this.chips.get(address);
      if (!found) throw new Error(`nothing answers at 0x${address.toString(16)} on I2C bus ${bus}`);
      return found;
    };
    return { write: async (bytes) => chip().write(bytes), read: async (length) => chip().read(length) };
  }
}
