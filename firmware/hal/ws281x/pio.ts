/** A strip on a Pi 5, through the kernel's ws2812-pio driver. Its overlay fixes the pin, the length and the LED type. */
import { open, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Strip, type StripShape, stripFrameMs } from './ws281x.ts';

/** The driver takes red, green, blue and white for each LED, and sends them as green, red, blue and white. */
const PLACES = [1, 0, 2, 3];

export interface Overlay extends StripShape {
  /** Undefined if it cannot be told which of several devices is this one's. */
  readonly device: string | undefined;
  /** Whether the driver passes levels on without its own brightness and gamma. */
  readonly isPlain: boolean;
}

/** The overlays that are loaded, from the device tree. */
export async function readOverlays(root: string): Promise<Overlay[]> {
  const tree = join(root, 'proc/device-tree');
  const nodes = (await readdir(tree).catch((): string[] => [])).filter((name) => name.startsWith('ws2812_pio@'));
  return Promise.all(
    nodes.map(async (node): Promise<Overlay> => {
      const property = (name: string) => readFile(join(tree, node, name)).catch(() => undefined);
      const name = String(await property('dev-name')).replaceAll('\0', '');
      // With %d in their name, devices are numbered in the order in which the kernel happens to start them.
      const isKnown = nodes.length === 1 || !name.includes('%d');
      return {
        pin: (await property('leds-gpios'))?.readUInt32BE(4) ?? -1,
        pixels: (await property('rpi,num-leds'))?.readUInt32BE() ?? 0,
        bytesPerPixel: (await property('rpi,rgbw')) ? 4 : 3,
        isPlain: (await property('rpi,brightness'))?.readUInt32BE() === 0,
        device: isKnown ? `/dev/${name.replace('%d', '0')}` : undefined,
      };
    }),
  );
}

export async function openPioStrip(root: string, overlay: Overlay | undefined, shape: StripShape): Promise<Strip> {
  const { pin, pixels, bytesPerPixel } = shape;
  const options = `gpio=${pin},num_leds=${pixels},brightness=0,dev_name=leds${pin}${bytesPerPixel === 4 ? ',rgbw' : ''}`;
  const remedy = `put dtoverlay=ws2812-pio,${options} into config.txt and restart`;
  if (!overlay) throw new Error(`GPIO ${pin} is not set up for LEDs; ${remedy}`);
  const { device } = overlay;
  if (!device) throw new Error(`several strips need a device name each; ${remedy}`);
  if (overlay.pixels < pixels || overlay.bytesPerPixel !== bytesPerPixel) {
    const kind = overlay.bytesPerPixel === 4 ? 'RGBW' : 'RGB';
    throw new Error(`GPIO ${pin} is set up for ${overlay.pixels} ${kind} pixels; ${remedy}`);
  }
  const fail = ({ code }: NodeJS.ErrnoException): never => {
    throw new Error(
      code === 'EACCES' ? `${device} may not be opened; allow it by a udev rule` : `${device} fails with ${code}`,
    );
  };
  const file = await open(join(root, device), 'r+').catch(fail);
  // The driver holds back a frame that is shorter than its strip.
  const frame = Buffer.alloc(overlay.pixels * 4);
  const frameMs = Math.ceil(stripFrameMs(overlay.pixels * bytesPerPixel));
  return {
    warnings: overlay.isPlain ? [] : [`the kernel adds a gamma and brightness of its own; ${remedy}`],
    async write(bytes) {
      for (let pixel = 0, from = 0; pixel < pixels; pixel++) {
        for (let part = 0; part < bytesPerPixel; part++) frame[pixel * 4 + PLACES[part]!] = bytes[from++]!;
      }
      // The write returns before the frame has gone out.
      await Promise.all([file.write(frame, 0, frame.length, 0).catch(fail), sleep(frameMs)]);
    },
    close: () => file.close(),
  };
}
