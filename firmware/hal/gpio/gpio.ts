export type Level = 0 | 1;

export interface InputPin {
  read(): Level;
}

export interface Gpio {
  /**
   * Makes a pin an input until `lifetime` aborts, and calls back after its edges. Edges in quick succession may give
   * one call. `pin` is a BCM number. Throws an error that says what to do if the pin cannot be had.
   */
  watch(pin: number, lifetime: AbortSignal, changed: () => void): InputPin;
}
