import { open } from 'node:fs/promises';
import type { Sharp } from 'sharp';
import { messageOf, Refusal } from '../../core/errors.ts';
import type { Size } from '../../core/picture.ts';
import type { Look } from '../footage/clip.ts';
import { BMP_HEAD_BYTES, decodeBmp } from './bmp.ts';
import { checkSize } from './limit.ts';

/** The size is that of one frame, the right way up. */
export interface ImageFile extends Size {
  /** One for each frame of an animation. */
  readonly delaysMs: readonly number[];
  pages(first: number, count: number): Sharp;
}

/** No others: an SVG, for one, can pull in further files. */
const LOADERS = ['Jpeg', 'Png', 'Nsgif', 'Tiff', 'Webp', 'Heif'].map((format) => `VipsForeignLoad${format}`);

async function loadSharp(): Promise<typeof import('sharp').default> {
  const { default: sharp } = await import('sharp');
  // Its cache would hold on to memory, and to the old content of a file that is uploaded again.
  sharp.cache(false);
  sharp.concurrency(1);
  sharp.block({ operation: ['VipsForeignLoad'] });
  sharp.unblock({ operation: LOADERS });
  return sharp;
}

let loading: ReturnType<typeof loadSharp> | undefined;

async function peek(path: string): Promise<{ head: Buffer; fileBytes: number }> {
  const file = await open(path);
  try {
    const stats = await file.stat();
    if (stats.isDirectory()) throw new Refusal('is a folder; turn the slide show on to play its pictures');
    const { buffer } = await file.read(Buffer.alloc(BMP_HEAD_BYTES), 0, BMP_HEAD_BYTES, 0);
    return { head: buffer, fileBytes: stats.size };
  } finally {
    await file.close();
  }
}

/** The kind of image is told by its content. A `Refusal` reads on from the file's name. */
export async function openImage(path: string, look: Look): Promise<ImageFile> {
  loading ??= loadSharp();
  const [sharp, { head, fileBytes }] = await Promise.all([loading, peek(path)]);
  if (head.toString('latin1', 0, 2) === 'BM') {
    const { width, height, rgba } = await decodeBmp(path, head, fileBytes, look);
    return { width, height, delaysMs: [], pages: () => sharp(rgba, { raw: { width, height, channels: 4 } }) };
  }
  // The limit is checked for one frame, as an animation is never in memory whole. Cameras' files often cause warnings.
  const options = { limitInputPixels: false, failOn: 'error', autoOrient: true } as const;
  const { autoOrient: size, delay = [] } = await sharp(path, options)
    .metadata()
    .catch((error) => {
      const isUnknown = messageOf(error).includes('unsupported image format');
      throw isUnknown ? new Refusal('is not a GIF, JPEG, PNG, BMP, TIFF, WebP or AVIF image') : error;
    });
  checkSize(size);
  return { ...size, delaysMs: delay, pages: (page, pages) => sharp(path, { ...options, page, pages }) };
}
