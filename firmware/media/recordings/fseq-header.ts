import { Refusal } from '../../core/errors.ts';

const HEADER_BYTES = 32;
const LONGEST_FRAME_MS = 255;

/** The header of an uncompressed FSEQ 2.0 file, which every player reads. The frames follow it directly. */
export function fseqHeader(channels: number, frames: number, fps: number): Buffer {
  const frameMs = Math.round(1000 / fps);
  if (frameMs > LONGEST_FRAME_MS)
    throw new Refusal(`FSEQ cannot hold fewer than 4 frames a second, and the show has ${fps}`);
  const header = Buffer.alloc(HEADER_BYTES);
  header.write('PSEQ');
  header.writeUInt16LE(HEADER_BYTES, 4);
  header[7] = 2;
  header.writeUInt16LE(HEADER_BYTES, 8);
  header.writeUInt32LE(channels, 10);
  header.writeUInt32LE(frames, 14);
  header[18] = frameMs;
  return header;
}
