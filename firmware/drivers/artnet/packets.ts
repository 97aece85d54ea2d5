import type { Encoder } from '../../core/driver.ts';
import { ascii, bigEndian, framed, littleEndian } from '../packets.ts';

export const ARTNET_PORT = 6454;
export const ARTNET_ID = ascii('Art-Net\0');
export const HIGHEST_UNIVERSE = 32_767;
export const OPCODES = { poll: 0x2000, pollReply: 0x2100, dmx: 0x5000, sync: 0x5200 } as const;

const VERSION = 14;
const SEQUENCE_AT = 12;

/** The two zeros are flags and priority in ArtPoll, spare in ArtSync, and sequence and physical port in ArtDmx. */
export function artnetHeader(opcode: number): number[] {
  return [...ARTNET_ID, ...littleEndian(opcode), ...bigEndian(VERSION), 0, 0];
}

/** Such as `18 (0:1:2)`: nodes ask for either the flat number or net, sub-net and universe. */
export function describeUniverse(universe: number): string {
  return `${universe} (${universe >> 8}:${(universe >> 4) & 15}:${universe & 15})`;
}

export interface ArtnetStream {
  readonly universe: number;
  readonly sequence: boolean;
  readonly sync: boolean;
}

export function artnetEncoder(stream: ArtnetStream, universes: readonly Uint8Array[]): Encoder {
  const dmx = framed(
    universes.map((data, i) => {
      // The length must be even.
      const size = data.length + (data.length % 2);
      return {
        header: [...artnetHeader(OPCODES.dmx), ...littleEndian(stream.universe + i), ...bigEndian(size)],
        data,
        size,
      };
    }),
  );
  let sequence = 0;
  return {
    packets: stream.sync ? [...dmx.packets, Buffer.from(artnetHeader(OPCODES.sync))] : dmx.packets,
    encode() {
      dmx.encode();
      // 0 means that there are no sequence numbers, so the count goes from 255 to 1.
      if (stream.sequence) sequence = (sequence % 255) + 1;
      for (const packet of dmx.packets) packet[SEQUENCE_AT] = sequence;
    },
  };
}
