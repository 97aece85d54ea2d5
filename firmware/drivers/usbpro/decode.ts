import { findFrames } from '../receive/framer.ts';
import type { ChannelSink } from '../receive/receiver.ts';

const START = 0x7e;
const END = 0xe7;
const MAX_PAYLOAD = 600;
const LABEL_FRAME = 5;
const LABEL_CHANGES = 9;
const BITMAP_BYTES = 5;

/** Label 8: turns the widget to receiving, and has it report every frame. */
export const START_RECEIVING = Uint8Array.of(START, 8, 1, 0, 0, END);

/** Returns the function that takes the bytes of an Enttec DMX USB Pro. */
export function decodeUsbPro(sink: ChannelSink): (bytes: Uint8Array) => void {
  /** The start code and the slots, for a widget that reports only changes although it was asked for frames. */
  const line = new Uint8Array(1 + 512);

  function takeFrame(payload: Uint8Array): void {
    const [status, startCode] = payload;
    if (status !== 0 || payload.length > 1 + line.length) {
      sink.dropped();
    } else if (startCode === 0) {
      line.set(payload.subarray(1));
      sink.levels(payload.subarray(2));
    }
  }

  function takeChanges(payload: Uint8Array): void {
    const bits = Array.from({ length: BITMAP_BYTES * 8 }, (_, bit) => bit);
    const changed = bits.filter((bit) => (payload[1 + (bit >> 3)]! >> (bit & 7)) & 1);
    const values = payload.subarray(1 + BITMAP_BYTES);
    if (changed.length === 0 || changed.length > values.length) {
      sink.dropped();
      return;
    }
    for (const [index, bit] of changed.entries()) line[payload[0]! * 8 + bit] = values[index]!;
    if (line[0] === 0) sink.levels(line.subarray(1));
  }

  const payloadBytes = (header: Buffer): number | undefined =>
    header.readUInt16LE(2) <= MAX_PAYLOAD ? header.readUInt16LE(2) : undefined;
  return findFrames(
    { start: START, end: END, payloadBytes },
    {
      frame(label, payload) {
        if (label === LABEL_FRAME) takeFrame(payload);
        if (label === LABEL_CHANGES) takeChanges(payload);
      },
      dropped: () => sink.dropped(),
    },
  );
}
