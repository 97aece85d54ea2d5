import type { Link } from '../../core/driver.ts';
import type { DiskWriter } from '../../hal/disk/disk.ts';
import type { AnyDriver } from '../define.ts';

/** A recording ends with the last frame of the show, not with black. */
export function fileLink(writer: DiskWriter, packets: readonly Uint8Array[]): Link {
  return { blackFrames: 0, send: () => writer.write(packets), close: writer.close };
}

/** The same packets, written to a file in place of the line. The line's speed, port and pins no longer matter. */
export function redirect(driver: AnyDriver, file: string): AnyDriver {
  const { pace: _pace, pins: _pins, claims: _claims, ...protocol } = driver;
  return {
    ...protocol,
    open: async (_, { hardware, packets }) => fileLink(await hardware.disk.createFile(file), packets),
  };
}
