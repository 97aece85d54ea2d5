/** The device that stands for the first sound input that can be opened. */
export const ANY_DEVICE = 'auto';

export interface AudioListener {
  /** Left and right in turn. */
  heard(samples: Int16Array, rateHz: number): void;
  /** Nothing can be captured at the moment. `heard` follows when that has changed. */
  failed(cause: string): void;
}

export interface AudioInput {
  /** Captures until `lifetime` aborts, and keeps trying while the device is missing. */
  capture(device: string, lifetime: AbortSignal, listener: AudioListener): void;
}
