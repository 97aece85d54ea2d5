export const NOTE_OFF = 0x80;
export const NOTE_ON = 0x90;
export const CONTROLLER = 0xb0;
export const PROGRAM = 0xc0;
const CHANNEL_PRESSURE = 0xd0;
const FIRST_SYSTEM = 0xf0;
const FIRST_REAL_TIME = 0xf8;

/** A message for one of the 16 channels. */
export interface MidiMessage {
  /** The upper four bits of the status byte. A note's end is always `NOTE_ON` with value 0. */
  readonly kind: number;
  /** From 1. */
  readonly channel: number;
  readonly number: number;
  /** For a message with one data byte, the same as `number`. */
  readonly value: number;
}

/** Finds the messages in one device's bytes, however these are cut up. */
export class MidiParser {
  readonly #sink: { message(message: MidiMessage): void; dropped(): void };
  /** It stays in force for further data bytes: "running status". */
  #status = 0;
  #first: number | undefined;

  constructor(sink: { message(message: MidiMessage): void; dropped(): void }) {
    this.#sink = sink;
  }

  push(bytes: Uint8Array): void {
    for (const byte of bytes) {
      // Clock ticks and their like may come in the middle of any message.
      if (byte >= FIRST_REAL_TIME) continue;
      if (byte < 0x80) {
        this.#data(byte);
        continue;
      }
      if (this.#first !== undefined) this.#sink.dropped();
      this.#status = byte;
      this.#first = undefined;
    }
  }

  #data(byte: number): void {
    const kind = this.#status & 0xf0;
    if (kind === FIRST_SYSTEM) return;
    if (kind === 0) {
      this.#sink.dropped();
    } else if (this.#first === undefined && kind !== PROGRAM && kind !== CHANNEL_PRESSURE) {
      this.#first = byte;
    } else {
      const number = this.#first ?? byte;
      const channel = (this.#status & 15) + 1;
      this.#first = undefined;
      this.#sink.message(
        kind === NOTE_OFF ? { kind: NOTE_ON, channel, number, value: 0 } : { kind, channel, number, value: byte },
      );
    }
  }
}

/** MIDI's 0-127 as a level of 0-255. */
export function toLevel(value: number): number {
  return Math.round((value * 255) / 127);
}
