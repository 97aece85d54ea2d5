export type Level = 0 | 1;

export interface InputPin {
  read(): Level;
}

/** Pins that are opened together, so that their edges keep their order. */
export interface PinRequest {
  /** BCM numbers. */
  readonly pins: readonly number[];
  readonly pull: 'up' | 'down';
  readonly lifetime: AbortSignal;
}

export interface Gpio {
  /** For pins that can be lost. It then rejects with the cause; otherwise it resolves at the end of their lifetime. */
  readonly held?: Promise<void>;
  /**
   * Makes a requested pin an input until `lifetime` aborts, and calls back after its edges. Edges in quick succession
   * may give one call. Throws an error that says what to do if the pin cannot be had.
   */
  watch(pin: number, lifetime: AbortSignal, changed: () => void): InputPin;
}
