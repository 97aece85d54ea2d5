/**
 * What the engine and the privileged helper say over a Unix socket. Each strip has a connection of its own.
 * The engine sends the strip's shape, then frames back to back. The helper answers each with a line of text: an empty
 * one if all is well, or else the cause, after which it closes.
 */
import type { StripShape } from './ws281x.ts';

export const SHAPE_BYTES = 4;
/** Far more than a line can show at a useful rate. It bounds the memory that the helper takes for DMA. */
const MOST_PIXELS = 20_000;

/** The addon's channel for each pin that it can drive. GPIO 21 is the PCM block; the others are the PWM block. */
export const CHANNEL_OF_PIN: ReadonlyMap<number, number> = new Map([
  [12, 0],
  [18, 0],
  [21, 0],
  [13, 1],
  [19, 1],
]);
export const PCM_PIN = 21;

export function checkShape({ pin, pixels, bytesPerPixel }: StripShape): void {
  if (!CHANNEL_OF_PIN.has(pin)) throw new Error(`GPIO ${pin} cannot drive LEDs; use 18, 12, 13, 19, 21 or 10`);
  if (pixels < 1 || pixels > MOST_PIXELS) throw new Error(`a line has 1 to ${MOST_PIXELS} pixels, not ${pixels}`);
  if (bytesPerPixel !== 3 && bytesPerPixel !== 4) throw new Error(`a pixel has 3 or 4 channels, not ${bytesPerPixel}`);
}

export function encodeShape({ pin, pixels, bytesPerPixel }: StripShape): Buffer {
  return Buffer.from([pin, bytesPerPixel, pixels >> 8, pixels]);
}

/** The helper runs as root and its clients do not, so it checks all that they say. */
export function decodeShape(bytes: Buffer): StripShape {
  const shape = { pin: bytes[0]!, bytesPerPixel: bytes[1] as 3 | 4, pixels: bytes.readUInt16BE(2) };
  checkShape(shape);
  return shape;
}
