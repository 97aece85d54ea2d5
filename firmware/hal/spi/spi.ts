export interface SpiPort {
  /** The longest transfer that the kernel takes. */
  readonly maxBytes: number;
  /** One transfer, with no pause inside it. */
  write(bytes: Buffer): Promise<void>;
  close(): Promise<void>;
}

/** The first SPI bus, whose data leaves on GPIO 10. */
export interface Spi {
  open(speedHz: number): Promise<SpiPort>;
}
