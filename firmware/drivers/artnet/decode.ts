import { ARTNET_ID, HIGHEST_UNIVERSE, OPCODES } from './packets.ts';

const ID = Buffer.from(ARTNET_ID);
const OLDEST_VERSION = 14;
const DMX_HEADER = 18;

export type ArtnetPacket =
  | { readonly type: 'dmx'; readonly universe: number; readonly levels: Uint8Array }
  /** `other` is good Art-Net that a receiver has no use for. */
  | { readonly type: 'poll' | 'other' };

/** `undefined` for a malformed packet. The levels are a view of `bytes`. */
export function decodeArtnet(bytes: Buffer): ArtnetPacket | undefined {
  if (bytes.length < 12 || ID.compare(bytes, 0, ID.length) !== 0) return undefined;
  const opcode = bytes.readUInt16LE(8);
  if (opcode !== OPCODES.dmx && opcode !== OPCODES.poll) return { type: 'other' };
  if (bytes.readUInt16BE(10) < OLDEST_VERSION) return undefined;
  if (opcode === OPCODES.poll) return { type: 'poll' };
  if (bytes.length < DMX_HEADER) return undefined;
  // The standard asks for an even length, but desks send odd ones too.
  const length = bytes.readUInt16BE(16);
  if (length === 0 || length > 512 || DMX_HEADER + length > bytes.length) return undefined;
  const universe = bytes.readUInt16LE(14) & HIGHEST_UNIVERSE;
  return { type: 'dmx', universe, levels: bytes.subarray(DMX_HEADER, DMX_HEADER + length) };
}
