/** The engine's side of a connection to the decoder. Frames are read straight into the caller's buffers. */
import { connect, type Socket } from 'node:net';
import { type ClipRequest, HEAD_BYTES, LONGEST_TEXT_BYTES, RECORD } from './clip.ts';

export interface RecordSink {
  /** Where the next frame goes. */
  frameBuffer(): Uint8Array;
  /** That buffer is full. False pauses the socket until its `resume`. */
  frame(seconds: number): boolean;
  text(kind: number, text: string): void;
  closed(): void;
}

export function requestRecords(path: string, request: ClipRequest, sink: RecordSink): Socket {
  const head = Buffer.alloc(HEAD_BYTES);
  const text = Buffer.alloc(LONGEST_TEXT_BYTES);
  let target: Uint8Array = head;
  let filled = 0;

  function took(count: number): boolean {
    filled += count;
    if (filled < target.length) return true;
    filled = 0;
    const kind = head.readUInt32LE(0);
    const length = head.readUInt32LE(4);
    if (target === head && length > 0) {
      target = kind === RECORD.frame ? sink.frameBuffer() : text.subarray(0, length);
      return true;
    }
    target = head;
    if (kind === RECORD.frame) return sink.frame(head.readDoubleLE(8));
    sink.text(kind, text.toString('utf8', 0, length));
    return true;
  }

  const buffer = (): Uint8Array => (filled === 0 ? target : target.subarray(filled));
  const socket = connect({ path, onread: { buffer, callback: took } });
  // `close` follows every error.
  socket.on('error', () => {}).on('close', () => sink.closed());
  socket.write(`${JSON.stringify(request)}\n`);
  return socket;
}
