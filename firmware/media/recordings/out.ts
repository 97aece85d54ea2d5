/**
 * Two kinds of file end in `.out`, and neither has a header. A plain one, from the recorder device, is bare frames.
 * In a Glediator stream, from a redirected device, each frame follows a byte 1, which is never used as a level.
 */
import { Refusal } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import { JINX_FPS } from '../../core/time.ts';
import type { RecordingSource } from '../footage/clip.ts';
import { markedFrames } from './marked-frames.ts';
import type { Recording, RecordingFile } from './recording.ts';

const START = 1;
const OTHER_STREAMS = { 'Art-Net': /^Art-Net\0/, sACN: /^.{4}ASC-E1\.17/s };

/** The channels in a frame if, as far as the head goes, the start bytes are evenly spaced. */
function glediatorChannels({ head, bytes }: RecordingFile): number | undefined {
  if (head[0] !== START) return undefined;
  const second = head.indexOf(START, 1);
  const period = second < 0 ? bytes : second;
  const isEven = head.every((byte, at) => (byte === START) === (at % period === 0));
  // A period of 3 is a plain file of one colour, whose red is 1.
  return isEven && period > 3 && period <= LIMITS.channels + 1 ? period - 1 : undefined;
}

/** `plainChannels` is the length of a frame, should the file be a plain one. */
export function openOut(file: RecordingFile, kind: RecordingSource['outKind'], plainChannels: number): Recording {
  const common = { fps: JINX_FPS, firstChannel: 0 };
  const channels = kind === 'plain' ? undefined : glediatorChannels(file);
  if (channels) return { ...common, channels, frames: () => markedFrames(file, 0, Uint8Array.of(START), channels) };
  if (kind === 'glediator') throw new Refusal('is not a Glediator stream, or is damaged');
  for (const [protocol, start] of Object.entries(OTHER_STREAMS)) {
    if (start.test(file.head.toString('latin1', 0, 16))) {
      throw new Refusal(`holds ${protocol} packets; record it again through a Glediator or recorder device`);
    }
  }
  const isWhole = file.bytes % plainChannels === 0;
  return {
    ...common,
    channels: plainChannels,
    note: isWhole ? undefined : 'does not end on a whole frame; check that width and height are those it was made for',
    frames: () => markedFrames(file, 0, new Uint8Array(), plainChannels),
  };
}
