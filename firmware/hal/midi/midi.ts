export interface MidiPort {
  readonly path: string;
  readonly name: string;
}

export interface MidiReader {
  /** The bytes are the reader's only during the call. */
  received(bytes: Uint8Array): void;
  /** The device has gone, and is closed. */
  lost(): void;
}

export interface Midi {
  /** The inputs that are plugged in. */
  list(): Promise<MidiPort[]>;
  /** Reads until `lifetime` aborts or the device goes. Throws an error that says what to do if it cannot be opened. */
  open(path: string, lifetime: AbortSignal, reader: MidiReader): void;
}
