/** One chip on a bus. Its errors say what to do, and stay the same while a fault lasts. */
export interface I2cDevice {
  write(bytes: Uint8Array): Promise<void>;
  read(length: number): Promise<Uint8Array>;
}

export interface I2c {
  device(bus: number, address: number): I2cDevice;
}
