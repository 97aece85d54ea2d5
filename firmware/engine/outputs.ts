import { filesDirOf } from '../box/folders.ts';
import type { Clock } from '../core/clock.ts';
import { Devices } from '../core/output/devices.ts';
import type { Outputs } from '../core/outputs.ts';
import type { Hardware } from '../drivers/define.ts';
import { driverFor } from '../drivers/index.ts';
import { linuxDisk } from '../hal/disk/linux.ts';
import { linuxFramebuffer } from '../hal/framebuffer/linux.ts';
import { linuxSerial } from '../hal/serial/linux.ts';
import { linuxTcp } from '../hal/tcp/linux.ts';
import { linuxUdp } from '../hal/udp/linux.ts';
import { linuxWs281x } from '../hal/ws281x/linux.ts';

export interface OutputOptions {
  readonly boxId: string;
  readonly dataDir: string;
  readonly clock: Clock;
  /** Parts that take the place of this machine's own. */
  readonly hardware?: Partial<Hardware>;
}

/** The show's devices on this machine's hardware. Nothing is opened or loaded before a device needs it. */
export function createOutputs({ boxId, dataDir, clock, hardware }: OutputOptions): Outputs {
  const linux: Hardware = {
    udp: linuxUdp,
    tcp: linuxTcp,
    serial: linuxSerial,
    ws281x: linuxWs281x(),
    framebuffer: linuxFramebuffer(),
    disk: linuxDisk(filesDirOf(dataDir)),
  };
  return new Devices(driverFor, { boxId, clock, hardware: { ...linux, ...hardware } });
}
