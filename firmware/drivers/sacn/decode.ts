const PREAMBLE = Buffer.from('\x00\x10\x00\x00ASC-E1.17\0\0\0', 'latin1');
const ROOT_VECTOR_DATA = 4;
const FRAMING_VECTOR_DATA = 2;
/** Set property; relative addresses of one byte each. */
const DMP_HEADER = 0x02a1;
const START_CODE_AT = 125;
const OPTION_PREVIEW = 0x80;
const OPTION_TERMINATED = 0x40;
const MAX_PRIORITY = 200;

export type SacnPacket =
  | {
      readonly type: 'levels';
      /** The sender's CID. */
      readonly source: string;
      readonly universe: number;
      readonly priority: number;
      readonly sequence: number;
      readonly levels: Uint8Array;
    }
  | { readonly type: 'terminated'; readonly source: string; readonly universe: number }
  /** Good sACN without levels for the stage: sync, discovery, previews and other start codes. */
  | { readonly type: 'other' };

/**
 * `undefined` for a malformed packet. The levels are a view of `bytes`.
 * The three length fields are not read, because Jinx! fills them in wrongly for less than 512 channels.
 */
export function decodeSacn(bytes: Buffer): SacnPacket | undefined {
  if (bytes.length < 44 || PREAMBLE.compare(bytes, 0, PREAMBLE.length) !== 0) return undefined;
  if (bytes.readUInt32BE(18) !== ROOT_VECTOR_DATA) return { type: 'other' };
  if (bytes.length < START_CODE_AT || bytes.readUInt32BE(40) !== FRAMING_VECTOR_DATA) return undefined;
  const priority = bytes[108]!;
  const options = bytes[112]!;
  const universe = bytes.readUInt16BE(113);
  // It counts the start code too.
  const count = bytes.readUInt16BE(123);
  const fits = count <= 513 && START_CODE_AT + count <= bytes.length;
  if (!fits || priority > MAX_PRIORITY || bytes.readUInt16BE(117) !== DMP_HEADER) return undefined;
  const source = bytes.toString('hex', 22, 38);
  if (options & OPTION_TERMINATED) return { type: 'terminated', source, universe };
  if (options & OPTION_PREVIEW || count === 0 || bytes[START_CODE_AT] !== 0) return { type: 'other' };
  const levels = bytes.subarray(START_CODE_AT + 1, START_CODE_AT + count);
  return { type: 'levels', source, universe, priority, sequence: bytes[111]!, levels };
}
