/** E1.31 packets are three layers, each starting with its length up to the packet's end. All is big-endian. */
import { createHash } from 'node:crypto';
import type { Encoder } from '../../core/driver.ts';
import { ascii, bigEndian, framed } from '../packets.ts';

export const SACN_PORT = 5568;
export const HIGHEST_UNIVERSE = 63_999;

const PREAMBLE = [0, 0x10, 0, 0, ...ascii('ASC-E1.17\0\0\0')];
const NAME_BYTES = 64;
const DATA = { headerBytes: 126, sequenceAt: 111, optionsAt: 112 };
const SYNC = { bytes: 49, sequenceAt: 44 };
const TERMINATED = 0x40;

export function groupOf(universe: number): string {
  return `239.255.${bigEndian(universe).join('.')}`;
}

/** The sender's identity: a name-based UUID. It outlasts a restart, so receivers do not see a second source. */
export function cidOf(boxId: string): Uint8Array {
  const cid = createHash('sha1').update(`wallflower:${boxId}`).digest().subarray(0, 16);
  cid[6] = (cid[6]! & 0x0f) | 0x50;
  cid[8] = (cid[8]! & 0x3f) | 0x80;
  return cid;
}

const layer = (at: number, packetBytes: number): number[] => bigEndian(0x7000 + packetBytes - at);

export interface SacnStream {
  readonly boxId: string;
  readonly universe: number;
  readonly priority: number;
  readonly syncUniverse?: number | undefined;
}

function dataHeader(stream: SacnStream, cid: Uint8Array, universe: number, slots: number): number[] {
  const bytes = DATA.headerBytes + slots;
  const name = ascii(`Wallflower ${stream.boxId}`.slice(0, NAME_BYTES - 1).padEnd(NAME_BYTES, '\0'));
  const sync = bigEndian(stream.syncUniverse ?? 0);
  return [
    ...[...PREAMBLE, ...layer(16, bytes), 0, 0, 0, 4, ...cid],
    ...[...layer(38, bytes), 0, 0, 0, 2, ...name, stream.priority, ...sync, 0, 0, ...bigEndian(universe)],
    ...[...layer(115, bytes), 2, 0xa1, 0, 0, 0, 1, ...bigEndian(slots + 1), 0],
  ];
}

function syncPacket(cid: Uint8Array, universe: number): Buffer {
  return Buffer.from([
    ...[...PREAMBLE, ...layer(16, SYNC.bytes), 0, 0, 0, 8, ...cid],
    ...[...layer(38, SYNC.bytes), 0, 0, 0, 1, 0, ...bigEndian(universe), 0, 0],
  ]);
}

export function sacnEncoder(stream: SacnStream, universes: readonly Uint8Array[]): Encoder {
  const cid = cidOf(stream.boxId);
  const data = framed(
    universes.map((slots, i) => ({
      header: dataHeader(stream, cid, stream.universe + i, slots.length),
      data: slots,
    })),
  );
  const sync = stream.syncUniverse ? syncPacket(cid, stream.syncUniverse) : undefined;
  // Each universe counts its own packets. As each gets one a frame, they all stand at the same number.
  let sequence = 0;
  function encode(options: number): void {
    data.encode();
    for (const packet of data.packets) {
      packet[DATA.sequenceAt] = sequence;
      packet[DATA.optionsAt] = options;
    }
    if (sync) sync[SYNC.sequenceAt] = sequence;
    sequence = (sequence + 1) % 256;
  }
  return {
    packets: sync ? [...data.packets, sync] : data.packets,
    encode: () => encode(0),
    encodeEnd: () => encode(TERMINATED),
  };
}
