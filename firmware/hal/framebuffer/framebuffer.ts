export interface ScreenFormat {
  readonly width: number;
  readonly height: number;
  /** 2 is RGB565. 3 is blue, green, red, and 4 adds an opaque alpha. */
  readonly pixelBytes: number;
  /** From one row to the next, which may be more than its pixels need. */
  readonly strideBytes: number;
}

export interface Screen extends ScreenFormat {
  /** Replaces whole rows, from `top` down. */
  write(rows: Uint8Array, top: number): Promise<void>;
  close(): Promise<void>;
}

export interface Framebuffer {
  /** `onLost` hears that the screen has gone or has changed its format. */
  open(number: number, onLost: (error: Error) => void): Promise<Screen>;
}
