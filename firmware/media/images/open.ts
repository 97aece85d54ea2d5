import { open, readFile } from 'node:fs/promises';
import type { Sharp } from 'sharp';
import { messageOf, Refusal } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import type { Size } from '../../core/picture.ts';

/** The size is that of one frame, the right way up. */
export interface ImageFile extends Size {
  /** One for each frame of an animation. */
  readonly delaysMs: readonly number[];
  pages(first: number, count: number): Sharp;
}

/** No others: an SVG, for one, can pull in further files. */
const LOADERS = ['Jpeg', 'Png', 'Nsgif', 'Tiff', 'Webp', 'Heif'].map((format) => `VipsForeignLoad${format}`);
const BMP_HEAD_BYTES = 34;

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

function checkSize({ width, height }: Size): void {
  if (width * height > LIMITS.imagePixels) {
    throw new Refusal(`has ${width}x${height} pixels, more than the limit of ${LIMITS.imagePixels / 1e6} megapixels`);
  }
}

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

/** sharp lacks BMP, but the canvas that draws the text reads every kind of it. */
async function decodeBmp(path: string, head: Buffer, fileBytes: number): Promise<Size & { rgba: Buffer }> {
  const isOs2 = head.readUInt32LE(14) === 12;
  // A negative height says that the rows run from the top.
  const side = (index: number): number =>
    isOs2 ? head.readUInt16LE(18 + 2 * index) : Math.abs(head.readInt32LE(18 + 4 * index));
  const size = { width: side(0), height: side(1) };
  checkSize(size);
  // The canvas would show what there is, and say nothing.
  if (fileBytes < head.readUInt32LE(2)) throw new Error('it is cut short');
  const { createCanvas, loadImage } = await import('@napi-rs/canvas');
  const image = await loadImage(await readFile(path));
  const canvas = createCanvas(size.width, size.height);
  const context = canvas.getContext('2d');
  context.fillRect(0, 0, size.width, size.height);
  context.drawImage(image, 0, 0);
  return { ...size, rgba: Buffer.from(context.getImageData(0, 0, size.width, size.height).data.buffer) };
}

/** The kind of image is told by its content. A `Refusal` reads on from the file's name. */
export async function openImage(path: string): Promise<ImageFile> {
  loading ??= loadSharp();
  const [sharp, { head, fileBytes }] = await Promise.all([loading, peek(path)]);
  if (head.toString('latin1', 0, 2) === 'BM') {
    const { width, height, rgba } = await decodeBmp(path, head, fileBytes);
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
