/** sharp lacks BMP, but the canvas that draws the text reads every kind of it. */
import { open, readFile } from 'node:fs/promises';
import type { Size } from '../../core/picture.ts';
import type { Look } from '../footage/clip.ts';
import { checkSize } from './limit.ts';

/** Byte offsets in the header. The short one of OS/2 has sides of two bytes, and ends after them. */
const AT = { fileBytes: 2, dataStart: 10, headerBytes: 14, width: 18, height: 22, bits: 28, compression: 30 };
const OS2_HEADER_BYTES = 12;
const PLAIN_COMPRESSIONS = [0, 3];
/** The canvas takes some 16 bytes a pixel, so a larger image is thinned out as it is read. */
const MOST_WHOLE_PIXELS = 4_000_000;
/** Each way, for smooth scaling to average. */
const SAMPLES_PER_LED = 8;

export const BMP_HEAD_BYTES = 34;

const rowBytes = (width: number, pixelBytes: number): number => Math.ceil((width * pixelBytes) / 4) * 4;

/** A smaller BMP file, of one pixel in `step` each way. */
async function readThinned(path: string, head: Buffer, size: Size, step: number): Promise<Buffer> {
  const dataStart = head.readUInt32LE(AT.dataStart);
  const pixelBytes = head.readUInt16LE(AT.bits) / 8;
  const [width, height] = [Math.floor(size.width / step), Math.floor(size.height / step)];
  const row = Buffer.alloc(rowBytes(size.width, pixelBytes));
  const thinned = Buffer.alloc(dataStart + height * rowBytes(width, pixelBytes));
  const file = await open(path);
  try {
    await file.read(thinned, 0, dataStart, 0);
    for (let y = 0; y < height; y++) {
      await file.read(row, 0, row.length, dataStart + y * step * row.length);
      const start = dataStart + y * rowBytes(width, pixelBytes);
      for (let i = 0; i < width * pixelBytes; i++)
        thinned[start + i] = row[(i - (i % pixelBytes)) * step + (i % pixelBytes)]!;
    }
  } finally {
    await file.close();
  }
  thinned.writeInt32LE(width, AT.width);
  thinned.writeInt32LE(height * Math.sign(head.readInt32LE(AT.height)), AT.height);
  return thinned;
}

function thinningOf(head: Buffer, { width, height }: Size, { size, framing }: Look): number {
  const hasPlainRows =
    PLAIN_COMPRESSIONS.includes(head.readUInt32LE(AT.compression)) &&
    [8, 16, 24, 32].includes(head.readUInt16LE(AT.bits));
  if (!hasPlainRows || framing.fit === 'none' || width * height <= MOST_WHOLE_PIXELS) return 1;
  return Math.floor(Math.min(width / size.width, height / size.height) / SAMPLES_PER_LED);
}

export async function decodeBmp(
  path: string,
  head: Buffer,
  fileBytes: number,
  look: Look,
): Promise<Size & { rgba: Buffer }> {
  const isOs2 = head.readUInt32LE(AT.headerBytes) === OS2_HEADER_BYTES;
  // A negative height says that the rows run from the top.
  const size = isOs2
    ? { width: head.readUInt16LE(AT.width), height: head.readUInt16LE(AT.width + 2) }
    : { width: Math.abs(head.readInt32LE(AT.width)), height: Math.abs(head.readInt32LE(AT.height)) };
  checkSize(size);
  // The canvas would show what there is, and say nothing.
  if (fileBytes < Math.max(head.readUInt32LE(AT.fileBytes), head.readUInt32LE(AT.dataStart)))
    throw new Error('it is cut short');
  const step = isOs2 ? 1 : thinningOf(head, size, look);
  const { createCanvas, loadImage } = await import('@napi-rs/canvas');
  const image = await loadImage(await (step > 1 ? readThinned(path, head, size, step) : readFile(path)));
  const { width, height } = image;
  const context = createCanvas(width, height).getContext('2d');
  context.fillRect(0, 0, width, height);
  context.drawImage(image, 0, 0);
  return { width, height, rgba: Buffer.from(context.getImageData(0, 0, width, height).data.buffer) };
}
