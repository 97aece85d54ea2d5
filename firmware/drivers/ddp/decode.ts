const HEADER = 10;
const TIMECODE_BYTES = 4;
const VERSION_MASK = 0xc0;
const VERSION_1 = 0x40;
const FLAG_TIMECODE = 0x10;
const FLAGS_QUERY_OR_REPLY = 0x06;
const FLAG_PUSH = 0x01;
/** From here to 254, destinations are for control and status. 255 means all displays. */
const FIRST_CONTROL_ID = 246;

export interface DdpData {
  readonly type: 'data';
  /** In bytes. */
  readonly offset: number;
  readonly data: Uint8Array;
  /** The frame is complete with this packet. */
  readonly push: boolean;
}

/** `undefined` for a malformed packet. The data are a view of `bytes`. */
export function decodeDdp(bytes: Buffer): DdpData | { readonly type: 'other' } | undefined {
  const flags = bytes[0]!;
  if (bytes.length < HEADER || (flags & VERSION_MASK) !== VERSION_1) return undefined;
  if (flags & FLAGS_QUERY_OR_REPLY || (bytes[3]! >= FIRST_CONTROL_ID && bytes[3] !== 255)) return { type: 'other' };
  const start = HEADER + (flags & FLAG_TIMECODE ? TIMECODE_BYTES : 0);
  const end = start + bytes.readUInt16BE(8);
  if (end > bytes.length) return undefined;
  const push = (flags & FLAG_PUSH) !== 0;
  return { type: 'data', offset: bytes.readUInt32BE(4), data: bytes.subarray(start, end), push };
}
