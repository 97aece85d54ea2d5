import type { FileHandle } from 'node:fs/promises';
import type { Size } from '../../core/picture.ts';

export interface RecordingFile {
  readonly handle: FileHandle;
  readonly bytes: number;
  /** The start of the file, as much as any header takes. */
  readonly head: Buffer;
}

/** A file of frames of channels. Each `Refusal` from it reads on from the file's name. */
export interface Recording {
  readonly fps: number;
  /** In each frame. */
  readonly channels: number;
  /** The first channel that holds anything. */
  readonly firstChannel: number;
  /** Only if the file says so. Its frames are then RGB rows from the top left. */
  readonly size?: Size;
  readonly note?: string;
  /** From the start. Each frame is valid until the next. */
  frames(): AsyncIterable<Uint8Array>;
}

const CHUNK_BYTES = 64 * 1024;

/** The bytes from `start` up to `end`, or to the end of the file if that comes first. */
export async function* chunksOf({ handle }: RecordingFile, start: number, end = Infinity): AsyncGenerator<Uint8Array> {
  for (let at = start; at < end; ) {
    const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, end - at));
    const { bytesRead } = await handle.read(chunk, 0, chunk.length, at);
    if (bytesRead === 0) return;
    at += bytesRead;
    yield chunk.subarray(0, bytesRead);
  }
}
