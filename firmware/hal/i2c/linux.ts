import type { PromisifiedBus } from 'i2c-bus';
import type { I2c } from './i2c.ts';

function describe(bus: number, address: number, { code }: NodeJS.ErrnoException): string {
  if (code === 'ENOENT') return `there is no /dev/i2c-${bus}; turn I2C on with dtparam=i2c_arm=on in config.txt`;
  if (code === 'EACCES') return `no permission for /dev/i2c-${bus}; add this user to the group i2c`;
  return `nothing answers at 0x${address.toString(16)} on I2C bus ${bus}; check its wires`;
}

/** The bus is opened for each transfer. That costs little at these rates, and leaves nothing to mend after a fault. */
async function transfer<Result>(
  bus: number,
  address: number,
  use: (open: PromisifiedBus) => Promise<Result>,
): Promise<Result> {
  const { default: i2c } = await import('i2c-bus').catch(() => {
    throw new Error('the package i2c-bus is not installed');
  });
  const open = await i2c.openPromisified(bus);
  try {
    return await use(open);
  } catch (error) {
    throw new Error(describe(bus, address, error as Error));
  } finally {
    await open.close();
  }
}

export const linuxI2c: I2c = {
  device: (bus, address) => ({
    async write(bytes) {
      await transfer(bus, address, (open) => open.i2cWrite(address, bytes.length, Buffer.from(bytes)));
    },
    async read(length) {
      return (await transfer(bus, address, (open) => open.i2cRead(address, length, Buffer.alloc(length)))).buffer;
    },
  }),
};
