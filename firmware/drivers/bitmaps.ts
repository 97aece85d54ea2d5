import { text } from '../core/params.ts';
import type { Size } from '../core/picture.ts';
import { defineDriver } from './define.ts';
import { fileLink } from './links/file.ts';

const FILE_HEADER_BYTES = 14;
const INFO_HEADER_BYTES = 40;
const PIXELS_AT = FILE_HEADER_BYTES + INFO_HEADER_BYTES;

/** An uncompressed Windows bitmap of 24 bits a pixel, all black. */
function emptyBitmap({ width, height }: Size, rowBytes: number): Buffer {
  const bitmap = Buffer.alloc(PIXELS_AT + rowBytes * height);
  bitmap.write('BM');
  bitmap.writeUInt32LE(bitmap.length, 2);
  bitmap.writeUInt32LE(PIXELS_AT, 10);
  bitmap.writeUInt32LE(INFO_HEADER_BYTES, 14);
  bitmap.writeInt32LE(width, 18);
  bitmap.writeInt32LE(height, 22);
  // One plane, and its depth.
  bitmap.writeUInt16LE(1, 26);
  bitmap.writeUInt16LE(24, 28);
  bitmap.writeUInt32LE(rowBytes * height, 34);
  return bitmap;
}

export const bitmaps = defineDriver({
  type: 'bitmaps',
  label: 'Bitmap export',
  description: 'Saves every frame of the whole picture as a numbered .bmp file.',
  wholePicture: true,
  params: {
    folder: text('bitmaps', 'Folder', 'It is made among the files of this box, and fills while the output is on.'),
  },
  encoder(_, { channels, matrix }) {
    const { width, height } = matrix;
    // Rows run from the bottom up and are padded to four bytes. A pixel is blue, green, red.
    const rowBytes = Math.ceil((width * 3) / 4) * 4;
    const bitmap = emptyBitmap(matrix, rowBytes);
    return {
      packets: [bitmap],
      encode() {
        for (let y = 0, from = 0; y < height; y++) {
          for (let x = 0, to = PIXELS_AT + (height - 1 - y) * rowBytes; x < width; x++, from += 3) {
            bitmap[to++] = channels[from + 2]!;
            bitmap[to++] = channels[from + 1]!;
            bitmap[to++] = channels[from]!;
          }
        }
      },
    };
  },
  open: async ({ folder }, { hardware, packets }) =>
    fileLink(await hardware.disk.createSeries(folder, '.bmp'), packets),
});
