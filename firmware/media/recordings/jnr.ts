/** The recording of Jinx!: a header, then each frame as a mark and RGB rows from the top left. */
import { Refusal } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import type { Size } from '../../core/picture.ts';
import { JINX_FPS } from '../../core/time.ts';
import { markedFrames } from './marked-frames.ts';
import type { Recording, RecordingFile } from './recording.ts';

const MAGIC = Buffer.from('JNR!\x001', 'latin1');
const HEADER_BYTES = 18;
const FASTEST_FPS = 60;

export const JNR_FRAME_MARK = Buffer.from('JX\0', 'latin1');

export function jnrHeader({ width, height }: Size, fps: number): Buffer {
  const header = Buffer.concat([MAGIC], HEADER_BYTES);
  header.writeInt32LE(width, 6);
  header.writeInt32LE(height, 10);
  header.writeInt32LE(Math.round(fps), 14);
  return header;
}

export const isJnr = (head: Buffer): boolean => head.subarray(0, MAGIC.length).equals(MAGIC);

export function openJnr(file: RecordingFile): Recording {
  const { head } = file;
  if (head.length < HEADER_BYTES) throw new Refusal('is cut short');
  const [width, height, fps] = [head.readInt32LE(6), head.readInt32LE(10), head.readInt32LE(14)];
  if (width < 1 || height < 1) throw new Refusal(`is damaged: it gives its size as ${width}x${height}`);
  if (width * height > LIMITS.pixels) {
    throw new Refusal(`has ${width}x${height} pixels, more than the limit of ${LIMITS.pixels}`);
  }
  const channels = width * height * 3;
  return {
    fps: fps >= 1 && fps <= FASTEST_FPS ? fps : JINX_FPS,
    channels,
    firstChannel: 0,
    size: { width, height },
    frames: () => markedFrames(file, HEADER_BYTES, JNR_FRAME_MARK, channels),
  };
}
