import { open, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Framebuffer, ScreenFormat } from './framebuffer.ts';

const WATCH_INTERVAL_MS = 1000;

async function readFormat(folder: string): Promise<ScreenFormat> {
  const numbers = async (name: string): Promise<number[]> =>
    (await readFile(join(folder, name), 'latin1')).split(',').map(Number);
  const [width = 0, height = 0] = await numbers('virtual_size');
  const [bits = 0] = await numbers('bits_per_pixel');
  const [strideBytes = 0] = await numbers('stride');
  return { width, height, pixelBytes: bits / 8, strideBytes };
}

/** `root` is where /dev and /sys are looked for. */
export function linuxFramebuffer(root = '/'): Framebuffer {
  return {
    async open(number, onLost) {
      const name = `/dev/fb${number}`;
      const folder = join(root, `sys/class/graphics/fb${number}`);
      const fail = (error: NodeJS.ErrnoException): never => {
        if (error.code === 'EACCES') throw new Error(`${name} may not be opened; join the group video`);
        throw new Error(`there is no screen at ${name}; connect one, or force a mode with video= in cmdline.txt`);
      };
      const format = await readFormat(folder).catch(fail);
      if (![2, 3, 4].includes(format.pixelBytes)) {
        throw new Error(`${name} has ${format.pixelBytes * 8} bits a pixel; set it to 16, 24 or 32`);
      }
      const file = await open(join(root, name), 'r+').catch(fail);
      const watch = setInterval(async () => {
        const now = await readFormat(folder).catch(() => undefined);
        if (JSON.stringify(now) !== JSON.stringify(format))
          onLost(new Error(`the screen at ${name} has changed; retrying`));
      }, WATCH_INTERVAL_MS).unref();
      return {
        ...format,
        async write(rows, top) {
          await file.write(rows, 0, rows.length, top * format.strideBytes).catch(fail);
        },
        close() {
          clearInterval(watch);
          return file.close();
        },
      };
    },
  };
}
