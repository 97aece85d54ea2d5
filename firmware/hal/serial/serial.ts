/** The line has 8 data bits and no parity. */
export interface SerialOptions {
  readonly path: string;
  readonly baud: number;
  readonly stopBits?: 1 | 2;
  /** `bytes` is valid only during the call. Without this, what the device says is read and dropped. */
  onData?(bytes: Uint8Array): void;
  /** The port has gone. Close it, and open it again later. */
  onLost(error: Error): void;
}

export interface SerialLine {
  /** The name that this port keeps over restarts, if it was opened by one that may change. */
  readonly stablePath?: string;
  /** Resolves when the system has taken all bytes, which may be before they are on the line. One write at a time. */
  write(bytes: Uint8Array): Promise<void>;
  /** Waits until all that was written has left, then holds the line low or lets it go. RTS is off from then on. */
  setBreak(on: boolean): Promise<void>;
  /** Drops what has not been sent yet. */
  close(): Promise<void>;
}

export interface SerialPortInfo {
  /** It stays the same over restarts and replugging. */
  readonly path: string;
  readonly label: string;
}

/** The messages of its errors are written for the user, and stay the same while a fault lasts. */
export interface Serial {
  open(options: SerialOptions): Promise<SerialLine>;
  list(): Promise<SerialPortInfo[]>;
}
