/** How a serial protocol without escaping marks its frames. */
export interface Framing {
  readonly start: number;
  readonly end: number;
  /** The payload's length from the header, or `undefined` if no frame starts like this. */
  payloadBytes(header: Buffer): number | undefined;
}

export interface FrameSink {
  /** `type` is the header's second byte. The payload is the sink's only during the call. */
  frame(type: number, payload: Uint8Array): void;
  dropped(): void;
}

/** Start byte, type and two bytes of length. */
const HEADER_BYTES = 4;

/**
 * Returns the function that takes a serial line's bytes, however they are cut up. A start byte may be mere data, so
 * when the end byte is not where the length says, the search goes on right after that start byte.
 */
export function findFrames(framing: Framing, sink: FrameSink): (bytes: Uint8Array) => void {
  let rest: Uint8Array = new Uint8Array(0);
  return (chunk) => {
    const bytes = Buffer.concat([rest, chunk]);
    let at = 0;
    let hasSkipped = false;
    while (at < bytes.length) {
      const isStart = bytes[at] === framing.start;
      if (isStart && at + HEADER_BYTES > bytes.length) break;
      const length = isStart ? framing.payloadBytes(bytes.subarray(at, at + HEADER_BYTES)) : undefined;
      const end = length === undefined ? undefined : at + HEADER_BYTES + length;
      if (end !== undefined && end >= bytes.length) break;
      const isFrame = end !== undefined && bytes[end] === framing.end;
      if (isFrame) sink.frame(bytes[at + 1]!, bytes.subarray(at + HEADER_BYTES, end));
      else hasSkipped = true;
      at = isFrame ? end + 1 : at + 1;
    }
    if (hasSkipped) sink.dropped();
    rest = bytes.subarray(at);
  };
}
