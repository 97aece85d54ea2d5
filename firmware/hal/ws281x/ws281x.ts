export const BACKENDS = ['auto', 'native', 'spi', 'pio'] as const;
export type Backend = (typeof BACKENDS)[number];

/** The data pin of the first SPI bus. */
export const SPI_PIN = 10;

/** 800,000 bits a second. */
const BYTE_MS = 0.01;
/** The pause after which the LEDs show what they got. Newer WS2812B need 280 microseconds. */
export const RESET_MS = 0.3;

export function stripFrameMs(bytes: number): number {
  return bytes * BYTE_MS + RESET_MS;
}

export interface StripShape {
  /** By its BCM number. */
  readonly pin: number;
  readonly pixels: number;
  readonly bytesPerPixel: 3 | 4;
}

export interface Strip {
  readonly warnings: readonly string[];
  /** The bytes go on the wire in the order given. It resolves when the next frame may follow. */
  write(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
}

export interface Ws281x {
  open(shape: StripShape, backend: Backend, onLost: (error: Error) => void): Promise<Strip>;
}
