import { access, constants, readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import type { Spi } from './spi.ts';

const DEVICE = '/dev/spidev0.0';
const DEFAULT_MAX_BYTES = 4096;

export const linuxSpi: Spi = {
  async open(speedHz) {
    await access(DEVICE, constants.W_OK).catch(({ code }) => {
      throw new Error(
        code === 'ENOENT'
          ? `${DEVICE} is missing; put dtparam=spi=on into config.txt and restart`
          : `${DEVICE} may not be opened; join the group spi`,
      );
    });
    const addon = await import('spi-device').catch(() => undefined);
    if (!addon) throw new Error('the package spi-device is not installed; install Wallflower again');
    const limit = await readFile('/sys/module/spidev/parameters/bufsiz', 'latin1').then(Number, () => 0);
    const device = addon.default.openSync(0, 0, { mode: 0, maxSpeedHz: speedHz });
    const transfer = promisify(device.transfer.bind(device));
    return {
      maxBytes: limit || DEFAULT_MAX_BYTES,
      write: async (bytes) => void (await transfer([{ sendBuffer: bytes, byteLength: bytes.length, speedHz }])),
      close: promisify(device.close.bind(device)),
    };
  },
};
