import { Refusal } from '../../core/errors.ts';
import { ByteReader } from '../footage/byte-reader.ts';
import { chunksOf, type RecordingFile } from './recording.ts';

/** Frames that each follow a mark. A last frame that is cut short, as after a power cut, is left out. */
export async function* markedFrames(
  file: RecordingFile,
  start: number,
  mark: Uint8Array,
  channels: number,
): AsyncGenerator<Uint8Array> {
  const reader = new ByteReader(chunksOf(file, start));
  const record = Buffer.alloc(mark.length + channels);
  for (let frame = 1; await reader.fill(record); frame++) {
    if (record.compare(mark, 0, mark.length, 0, mark.length) !== 0) throw new Refusal(`is damaged at frame ${frame}`);
    yield record.subarray(mark.length);
  }
}
