/** Unpacks a stream piece by piece, so that memory does not depend on its length. */
import { pipeline } from 'node:stream';
import { createInflate } from 'node:zlib';
import { Decompress } from 'fzstd';
import { Refusal } from '../../core/errors.ts';

/** Four bytes of zstd can stand for 128 KB, and all that one piece gives is in memory at once. */
const ZSTD_PIECE_BYTES = 256;
/** The most that zstd's own decoder grants unasked. */
const LARGEST_WINDOW_BYTES = 2 ** 27;

export function inflate(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  // An error reaches the reader through the stream that is returned.
  return pipeline(chunks, createInflate(), () => {});
}

/** How much history the stream wants kept (RFC 8878, 3.1.1.1). A single segment wants all of its content. */
function windowBytes(start: Uint8Array): number {
  const head = Buffer.concat([start], 18);
  const flags = head[4]!;
  if (!(flags & 0x20)) return 2 ** (10 + (head[5]! >> 3));
  return head.readUIntLE(5 + [0, 1, 2, 4][flags & 3]!, [1, 2, 4, 6][flags >> 6]!);
}

export async function* unzstd(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const unpacked: Uint8Array[] = [];
  const stream = new Decompress((data) => unpacked.push(data));
  let isFirst = true;
  for await (const chunk of chunks) {
    if (isFirst && windowBytes(chunk) > LARGEST_WINDOW_BYTES) {
      throw new Refusal('is damaged, or needs more than 128 MB to unpack');
    }
    isFirst = false;
    for (let at = 0; at < chunk.length; at += ZSTD_PIECE_BYTES) {
      stream.push(chunk.subarray(at, at + ZSTD_PIECE_BYTES));
      yield* unpacked.splice(0);
    }
  }
  stream.push(new Uint8Array(), true);
  yield* unpacked;
}
