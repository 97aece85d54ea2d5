import { CHANNEL_OF_PIN, PCM_PIN } from './helper-protocol.ts';
import type { StripShape } from './ws281x.ts';

/** The addon's default, 5, is also used by the SD card's driver, and corrupts the card. This is never a setting. */
const DMA_CHANNEL = 10;
const FREQUENCY_HZ = 800_000;
/** The strip types that send the bytes of a pixel's word in the order of `SHIFTS`, so that the patch alone decides. */
const STRIP_TYPES = { 3: 0x00100800, 4: 0x18100800 };
const SHIFTS = [16, 8, 0, 24];

/** The part of rpi-ws281x-native that is used here. */
export interface Addon {
  init(options: {
    dma: number;
    freq: number;
    channels: { count: number; gpio: number; stripType?: number }[];
  }): { array: Uint32Array | null }[];
  render(): void;
  finalize(): void;
}

interface Line {
  readonly shape: StripShape;
  readonly words: Uint32Array;
}

function explain({ message }: Error): Error {
  return new Error(
    /revision is not supported/.test(message)
      ? 'rpi-ws281x-native does not know this board; move the strip to GPIO 10, which works on any'
      : `rpi-ws281x-native cannot start: ${message}`,
  );
}

/** The addon's two channels. It has one state for both, so it is started anew whenever a line comes or goes. */
export class Lines {
  readonly #addon: Addon;
  readonly #lines: (Line | undefined)[] = [undefined, undefined];
  /** Undefined while the addon is not started. Finalizing it then would crash the process. */
  #channels: ReturnType<Addon['init']> | undefined;

  constructor(addon: Addon) {
    this.#addon = addon;
  }

  get count(): number {
    return this.#lines.filter(Boolean).length;
  }

  add(shape: StripShape): void {
    const channel = CHANNEL_OF_PIN.get(shape.pin)!;
    const rival = this.#lines.find(
      (line, i) => line && (i === channel || [line.shape.pin, shape.pin].includes(PCM_PIN)),
    );
    if (rival) {
      throw new Error(
        `GPIO ${shape.pin} cannot run beside the strip on GPIO ${rival.shape.pin}; use 18 with 13, or 10`,
      );
    }
    this.#lines[channel] = { shape, words: new Uint32Array(shape.pixels) };
    try {
      this.#stop();
      this.#start();
    } catch (error) {
      this.#lines[channel] = undefined;
      throw error;
    }
  }

  /** The line goes dark, also when the engine has crashed and sent no black. */
  remove({ pin }: StripShape): void {
    const channel = CHANNEL_OF_PIN.get(pin)!;
    this.#lines[channel]!.words.fill(0);
    try {
      this.render();
    } finally {
      this.#lines[channel] = undefined;
      this.#stop();
    }
  }

  load({ pin, pixels, bytesPerPixel }: StripShape, bytes: Uint8Array): void {
    const { words } = this.#lines[CHANNEL_OF_PIN.get(pin)!]!;
    for (let pixel = 0, from = 0; pixel < pixels; pixel++) {
      let word = 0;
      for (let part = 0; part < bytesPerPixel; part++) word |= bytes[from++]! << SHIFTS[part]!;
      words[pixel] = word;
    }
  }

  /** Waits out the frame before, then starts both lines. */
  render(): void {
    const channels = this.#channels ?? this.#start();
    this.#lines.forEach((line, i) => {
      if (line) channels[i]!.array!.set(line.words);
    });
    this.#addon.render();
  }

  #start(): ReturnType<Addon['init']> {
    // An unused channel gets GPIO 0, which means none. The addon's default would take GPIO 18 or 13 for it.
    const channels = this.#lines.map((line) =>
      line
        ? { count: line.shape.pixels, gpio: line.shape.pin, stripType: STRIP_TYPES[line.shape.bytesPerPixel] }
        : { count: 0, gpio: 0 },
    );
    try {
      this.#channels = this.#addon.init({ dma: DMA_CHANNEL, freq: FREQUENCY_HZ, channels });
      return this.#channels;
    } catch (error) {
      throw explain(error as Error);
    }
  }

  #stop(): void {
    const wasStarted = this.#channels;
    this.#channels = undefined;
    if (wasStarted) this.#addon.finalize();
  }
}
