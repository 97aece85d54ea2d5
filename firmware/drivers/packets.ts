/** What the encoders share: packets that are a header, a stretch of the channels, and perhaps a trailer. */
import type { Encoder, Run } from '../core/driver.ts';

export interface Frame {
  readonly header: ArrayLike<number>;
  readonly data: Uint8Array;
  /** The room for the data, if it is more than the data needs. The rest stays zero. */
  readonly size?: number;
  readonly trailer?: ArrayLike<number>;
}

export const bigEndian = (value: number): [number, number] => [(value >> 8) & 255, value & 255];
export const littleEndian = (value: number): [number, number] => [value & 255, (value >> 8) & 255];
export const ascii = (text: string): number[] => [...text].map((letter) => letter.charCodeAt(0));

/** Views of `size` channels each. The last holds what is left. */
export function split(channels: Uint8Array, size: number): Uint8Array[] {
  const count = channels.length > 0 ? Math.ceil(channels.length / size) : 0;
  return Array.from({ length: count }, (_, i) => channels.subarray(i * size, (i + 1) * size));
}

/** A packet for each frame. Encoding copies only the data. */
export function framed(frames: readonly Frame[]): Encoder {
  const packets = frames.map(({ header, data, size = data.length, trailer = [] }) => {
    // A socket would wrap anything but a Buffer anew at every send.
    const packet = Buffer.alloc(header.length + size + trailer.length);
    packet.set(header);
    packet.set(trailer, header.length + size);
    return packet;
  });
  return {
    packets,
    encode() {
      for (let i = 0; i < frames.length; i++) packets[i]!.set(frames[i]!.data, frames[i]!.header.length);
    },
  };
}

/** For a protocol whose frames cannot be longer than `most` channels. */
export function lengthFault(protocol: string, most: number): (params: unknown, run: Run) => string | undefined {
  return (_, { channels }) =>
    channels > most ? `${channels} channels are more than the ${most} that ${protocol} carries` : undefined;
}
