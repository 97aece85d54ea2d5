import type { DeviceSpec } from '../core/driver.ts';
import { adalight } from './adalight.ts';
import { artnet } from './artnet/driver.ts';
import { bitmaps } from './bitmaps.ts';
import { ddp } from './ddp/driver.ts';
import type { AnyDriver } from './define.ts';
import { glediator } from './glediator.ts';
import { hdmi } from './hdmi.ts';
import { redirect } from './links/file.ts';
import { minidmx } from './minidmx.ts';
import { opc } from './opc.ts';
import { opendmx } from './opendmx.ts';
import { recorder } from './recorder.ts';
import { sacn } from './sacn/driver.ts';
import { tpm2 } from './tpm2/driver.ts';
import { tpm2net } from './tpm2/net-driver.ts';
import { usbpro } from './usbpro/driver.ts';
import { ws281x } from './ws281x.ts';

/** In the order of the page's menu. */
export const drivers: readonly AnyDriver[] = [
  artnet,
  sacn,
  ws281x,
  ddp,
  tpm2net,
  opc,
  tpm2,
  glediator,
  minidmx,
  adalight,
  usbpro,
  opendmx,
  hdmi,
  bitmaps,
  recorder,
];

/** The driver of a valid device, with its redirection to a file if it has one. */
export function driverFor({ type, file }: DeviceSpec): AnyDriver {
  const driver = drivers.find((candidate) => candidate.type === type)!;
  return file && !driver.wholePicture ? redirect(driver, String(file)) : driver;
}

/** The GPIO pins that the devices drive. */
export function pinsOf(devices: readonly DeviceSpec[]): { device: string; pin: number }[] {
  return devices.flatMap((spec) => (driverFor(spec).pins?.(spec) ?? []).map((pin) => ({ device: spec.id, pin })));
}
