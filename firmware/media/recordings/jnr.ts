/** The recording of Jinx!: a header, then each frame as a mark and RGB rows from the top left. */
import type { Size } from '../../core/picture.ts';

const MAGIC = Buffer.from('JNR!\x001', 'latin1');

export const JNR_FRAME_MARK = Buffer.from('JX\0', 'latin1');

export function jnrHeader({ width, height }: Size, fps: number): Buffer {
  const header = Buffer.concat([MAGIC], MAGIC.length + 12);
  header.writeInt32LE(width, 6);
  header.writeInt32LE(height, 10);
  header.writeInt32LE(Math.round(fps), 14);
  return header;
}
