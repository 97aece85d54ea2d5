import type * as z from 'zod';
import type { Driver, LinkContext } from '../core/driver.ts';
import type { Disk } from '../hal/disk/disk.ts';
import type { Framebuffer } from '../hal/framebuffer/framebuffer.ts';
import type { Serial } from '../hal/serial/serial.ts';
import type { Tcp } from '../hal/tcp/tcp.ts';
import type { Udp } from '../hal/udp/udp.ts';
import type { Ws281x } from '../hal/ws281x/ws281x.ts';

/** All that drivers reach the world through. It is passed in, so that declaring a driver loads none of it. */
export interface Hardware {
  readonly udp: Udp;
  readonly tcp: Tcp;
  readonly serial: Serial;
  readonly ws281x: Ws281x;
  readonly framebuffer: Framebuffer;
  readonly disk: Disk;
}

export type Context = LinkContext<Hardware>;
export type AnyDriver = Driver<Hardware>;

export function defineDriver<Shape extends z.ZodRawShape>(driver: Driver<Hardware, Shape>): AnyDriver {
  return driver as AnyDriver;
}
