import { findFrames } from '../receive/framer.ts';
import type { ChannelSink } from '../receive/receiver.ts';
import { TPM2_DATA, TPM2_END } from './driver.ts';

const SERIAL_START = 0xc9;
const NET_START = 0x9c;
const NET_HEADER = 6;
/** Data, command and answer. */
const TYPES = [TPM2_DATA, 0xc0, 0xaa];
/** A remote reads one universe at most. */
const MAX_CHANNELS = 512;

/** Returns the function that takes the bytes of a tpm2 line. */
export function decodeTpm2(sink: ChannelSink): (bytes: Uint8Array) => void {
  const payloadBytes = (header: Buffer): number | undefined =>
    TYPES.includes(header[1]!) && header.readUInt16BE(2) <= MAX_CHANNELS ? header.readUInt16BE(2) : undefined;
  return findFrames(
    { start: SERIAL_START, end: TPM2_END, payloadBytes },
    {
      frame(type, payload) {
        if (type === TPM2_DATA) sink.levels(payload);
      },
      dropped: () => sink.dropped(),
    },
  );
}

/**
 * Returns the function that takes tpm2.net packets. They carry no offset, so those of a frame are joined in order.
 * After each, the sink gets the frame as far as it has come.
 */
export function decodeTpm2Net(sink: ChannelSink): (packet: Buffer) => void {
  const frame = new Uint8Array(MAX_CHANNELS);
  let length = 0;
  let nextNumber: number | undefined;
  return (packet) => {
    const end = packet.length > NET_HEADER ? NET_HEADER + packet.readUInt16BE(2) : 0;
    if (packet[0] !== NET_START || packet[end] !== TPM2_END) return sink.dropped();
    if (packet[1] !== TPM2_DATA) return;
    const [number = 0, count = 0] = packet.subarray(4);
    // Some senders count packets from 0, and others from 1.
    const isFirst = number === 0 || (number === 1 && (nextNumber !== 1 || count <= 1));
    if (!isFirst && number !== nextNumber) return sink.dropped();
    if (isFirst) length = 0;
    nextNumber = number + 1;
    length += packet.copy(frame, length, NET_HEADER, end);
    sink.levels(frame.subarray(0, length));
  };
}
