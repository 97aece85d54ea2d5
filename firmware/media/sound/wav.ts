/** Reads uncompressed WAV files piece by piece, so that their length costs no memory. */
import { Refusal } from '../../core/errors.ts';

/** Gives fewer bytes than were asked for only at the end of the file. */
export type ReadBytes = (position: number, length: number) => Buffer;

type Decode = (bytes: Buffer, at: number) => number;

const TAG = { integer: 1, float: 3, extensible: 0xfffe };
const RATES_HZ = { lowest: 1000, highest: 768_000 };
const MOST_CHANNELS = 64;
/** Real files have a handful before the samples. */
const MOST_CHUNKS = 1000;
const CONVERT = 'convert it with: ffmpeg -i FILE sound.wav';

/** A file with floats can hold anything. */
const bounded = (sample: number): number => Math.max(-1, Math.min(1, sample || 0));

/** By the format's tag and the bytes of a sample. */
const DECODERS: Readonly<Record<string, Decode>> = {
  [`${TAG.integer}/1`]: (bytes, at) => bytes[at]! / 128 - 1,
  [`${TAG.integer}/2`]: (bytes, at) => bytes.readInt16LE(at) / 2 ** 15,
  [`${TAG.integer}/3`]: (bytes, at) => bytes.readIntLE(at, 3) / 2 ** 23,
  [`${TAG.integer}/4`]: (bytes, at) => bytes.readInt32LE(at) / 2 ** 31,
  [`${TAG.float}/4`]: (bytes, at) => bounded(bytes.readFloatLE(at)),
  [`${TAG.float}/8`]: (bytes, at) => bounded(bytes.readDoubleLE(at)),
};

interface Format {
  readonly rateHz: number;
  readonly channels: number;
  readonly sampleBytes: number;
  readonly decode: Decode;
}

export interface Wav {
  readonly rateHz: number;
  /** Left and right in turn, from -1 to 1. Mono is on both sides, further channels are left out, and silence follows the end. */
  samples(first: number, count: number): Float32Array;
}

function readFormat(chunk: Buffer): Format {
  if (chunk.length < 16) throw new Refusal('the WAV file is damaged: its format is cut short');
  const outerTag = chunk.readUInt16LE(0);
  const tag = outerTag === TAG.extensible && chunk.length >= 26 ? chunk.readUInt16LE(24) : outerTag;
  const channels = chunk.readUInt16LE(2);
  const rateHz = chunk.readUInt32LE(4);
  const sampleBytes = Math.ceil(chunk.readUInt16LE(14) / 8);
  const decode = DECODERS[`${tag}/${sampleBytes}`];
  if (!decode) throw new Refusal(`the WAV file is compressed (format ${tag}); ${CONVERT}`);
  if (channels < 1 || channels > MOST_CHANNELS || rateHz < RATES_HZ.lowest || rateHz > RATES_HZ.highest) {
    throw new Refusal(`the WAV file claims ${channels} channels at ${rateHz} Hz; ${CONVERT}`);
  }
  return { rateHz, channels, sampleBytes, decode };
}

function createWav(
  read: ReadBytes,
  { rateHz, channels, sampleBytes, decode }: Format,
  start: number,
  dataBytes: number,
): Wav {
  const stride = channels * sampleBytes;
  return {
    rateHz,
    samples(first, count) {
      const bytes = read(start + first * stride, Math.max(0, Math.min(count * stride, dataBytes - first * stride)));
      const samples = new Float32Array(2 * count);
      for (let at = 0, i = 0; at + stride <= bytes.length; at += stride) {
        samples[i++] = decode(bytes, at);
        samples[i++] = decode(bytes, channels > 1 ? at + sampleBytes : at);
      }
      return samples;
    },
  };
}

export function openWav(read: ReadBytes): Wav {
  if (!/^(RIFF|RF64|BW64)....WAVE$/s.test(read(0, 12).toString('latin1')))
    throw new Refusal(`not a WAV file; ${CONVERT}`);
  let format: Format | undefined;
  for (let at = 12, count = 0; count < MOST_CHUNKS; count++) {
    const head = read(at, 8);
    if (head.length < 8) break;
    const name = head.toString('latin1', 0, 4);
    const bytes = head.readUInt32LE(4);
    if (name === 'fmt ') format = readFormat(read(at + 8, Math.min(bytes, 40)));
    // A recorder that was cut off, wrote to a pipe or passed 4 GB leaves no true length.
    if (name === 'data' && format)
      return createWav(read, format, at + 8, bytes === 0 || bytes === 2 ** 32 - 1 ? Infinity : bytes);
    at += 8 + bytes + (bytes % 2);
  }
  throw new Refusal('the WAV file is damaged: it holds no sound');
}
