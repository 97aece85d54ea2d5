/** FSEQ 1 and 2, the sequences of xLights and Falcon Player. */
import { Refusal } from '../../core/errors.ts';
import { ByteReader } from '../footage/byte-reader.ts';
import { chunksOf, type Recording, type RecordingFile } from './recording.ts';
import { inflate, unzstd } from './unpack.ts';

const HEADER_BYTES = { 1: 28, 2: 32 };
const BLOCK_ENTRY_BYTES = 8;
const RANGE_ENTRY_BYTES = 6;
/** As far as a range can start. A sequence holds a whole display, of which the wall may be a small part. */
const MOST_CHANNELS = 2 ** 24;
const UNPACKERS = [undefined, unzstd, inflate];

interface Span {
  readonly start: number;
  readonly length: number;
}

interface Storage {
  readonly unpack?: typeof inflate;
  /** In bytes of the file. Each is packed by itself. */
  readonly blocks: readonly Span[];
  /** The channels that a sparse file holds, one after another in each frame. */
  readonly ranges: readonly Span[];
}

export const isFseq = (head: Buffer): boolean => /^[PF]SEQ/.test(head.toString('latin1', 0, 4));

function readStorage(head: Buffer, dataStart: number): Storage {
  const compression = head[20]! & 15;
  if (compression >= UNPACKERS.length)
    throw new Refusal('is packed in an unknown way; save it with zstd, zlib or none');
  const rangesStart = HEADER_BYTES[2] + (((head[20]! >> 4) << 8) | head[21]!) * BLOCK_ENTRY_BYTES;
  const rangesEnd = rangesStart + head[22]! * RANGE_ENTRY_BYTES;
  if (rangesEnd > dataStart) throw new Refusal('is damaged: its tables run into its frames');
  const blocks: Span[] = [];
  for (let at = HEADER_BYTES[2], start = dataStart; at < rangesStart; at += BLOCK_ENTRY_BYTES) {
    const length = head.readUInt32LE(at + 4);
    if (length > 0) blocks.push({ start, length });
    start += length;
  }
  const ranges: Span[] = [];
  for (let at = rangesStart; at < rangesEnd; at += RANGE_ENTRY_BYTES) {
    ranges.push({ start: head.readUIntLE(at, 3), length: head.readUIntLE(at + 3, 3) });
  }
  return { unpack: UNPACKERS[compression], blocks, ranges };
}

async function* dataOf(
  file: RecordingFile,
  dataStart: number,
  { unpack, blocks }: Storage,
): AsyncGenerator<Uint8Array> {
  if (!unpack) return yield* chunksOf(file, dataStart);
  for (const { start, length } of blocks) yield* unpack(chunksOf(file, start, start + length));
}

export function openFseq(file: RecordingFile): Recording {
  const { head } = file;
  const version = head[7];
  if (head.length < HEADER_BYTES[1] || head.length < head.readUInt16LE(4)) throw new Refusal('is cut short');
  if (version !== 1 && version !== 2) throw new Refusal(`is FSEQ version ${version}; save it as version 1 or 2`);
  const dataStart = head.readUInt16LE(4);
  const storedChannels = head.readUInt32LE(10);
  const frameCount = head.readUInt32LE(14);
  const frameMs = head[18]!;
  if (dataStart < HEADER_BYTES[version] || storedChannels === 0 || frameMs === 0)
    throw new Refusal('has a damaged header');
  const storage = version === 2 ? readStorage(head, dataStart) : { blocks: [], ranges: [] };
  const ranges = storage.ranges.length > 0 ? storage.ranges : [{ start: 0, length: storedChannels }];
  const channels = Math.max(...ranges.map(({ start, length }) => start + length));
  if (Math.max(channels, storedChannels) > MOST_CHANNELS)
    throw new Refusal(`has more than the limit of ${MOST_CHANNELS} channels`);
  const padding = storedChannels - ranges.reduce((sum, { length }) => sum + length, 0);
  if (padding < 0) throw new Refusal('is damaged: its ranges hold more channels than its frames');

  async function* frames(): AsyncGenerator<Uint8Array> {
    const frame = new Uint8Array(channels);
    const parts = [
      ...ranges.map(({ start, length }) => frame.subarray(start, start + length)),
      new Uint8Array(padding),
    ];
    const reader = new ByteReader(dataOf(file, dataStart, storage));
    try {
      for (let index = 0; index < frameCount; index++) {
        for (const part of parts) {
          if (!(await reader.fill(part))) throw new Refusal(`is cut short after ${index} of its ${frameCount} frames`);
        }
        yield frame;
      }
    } finally {
      await reader.close();
    }
  }

  return { fps: 1000 / frameMs, channels, firstChannel: Math.min(...ranges.map(({ start }) => start)), frames };
}
