import type { SoundSource } from './sound.ts';

/** Finds the files that a show names: beside the show, then in the data folder, by name in any letter case. */
export interface Files {
  /** The full path of a file or folder. Rejects with a `Refusal` that names it if there is none. */
  find(name: string): Promise<string>;
  /** Calls back whenever that file appears, changes or disappears, until `lifetime` aborts. */
  watch(name: string, lifetime: AbortSignal, changed: () => void): void;
  /** The folders that are searched, in order. */
  folders(): readonly string[];
}

/** Pixels that another sender puts on the network. */
export interface StreamRequest {
  readonly protocol: 'artnet' | 'sacn' | 'ddp';
  /** The first universe. */
  readonly universe: number;
  readonly channelsPerUniverse: number;
  readonly channels: number;
  readonly port?: number;
  readonly interface?: string;
}

export interface StreamSink {
  /** Gets each whole frame. The bytes are its own only during the call. */
  received(channels: Uint8Array): void;
  /** Hears why nothing can be received, and `undefined` once that is over. */
  faulted(problem: string | undefined): void;
}

export interface Streams {
  open(request: StreamRequest, lifetime: AbortSignal, sink: StreamSink): void;
}

/** The world outside the picture, as generators see it. */
export interface Host {
  /** False while rendering to a file: time is not the wall's, and waiting for a decoder costs nothing. */
  readonly live: boolean;
  readonly files: Files;
  readonly sound: SoundSource;
  readonly streams: Streams;
  /** The date and time, for text that shows them. It may jump, so nothing moves by it. */
  epochMs(): number;
}
