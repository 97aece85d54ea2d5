/** The kinds of file that `render` writes. */
import { open } from 'node:fs/promises';
import { extname } from 'node:path';
import { Refusal } from '../core/errors.ts';
import type { Picture } from '../core/picture.ts';
import type { Matrix } from '../core/show.ts';
import { fseqHeader } from '../media/recordings/fseq-header.ts';
import { JNR_FRAME_MARK, jnrHeader } from '../media/recordings/jnr.ts';

export interface FrameWriter {
  write(picture: Picture, index: number): Promise<void> | void;
  finish(): Promise<void>;
}

type Opener = (path: string, matrix: Matrix, frames: number) => Promise<FrameWriter>;

const SHEET = { pictures: 24, width: 1280, tileWidth: 300, gap: 4, background: '#303030' };
/** A GIF is put together in memory. */
const LARGEST_GIF_PIXELS = 100_000_000;

async function stream(path: string, matrix: Matrix, header: Uint8Array, mark: Uint8Array): Promise<FrameWriter> {
  const frame = Buffer.concat([mark], mark.length + matrix.width * matrix.height * 3);
  const rgb = frame.subarray(mark.length);
  const file = await open(path, 'w');
  await file.writeFile(header);
  return {
    write(picture) {
      picture.toRgb(rgb);
      return file.writeFile(frame);
    },
    finish: () => file.close(),
  };
}

/** Frames spread evenly over the run, in reading order, enlarged without smoothing. */
const contactSheet: Opener = async (path, { width, height }, frames) => {
  const { default: sharp } = await import('sharp');
  const count = Math.min(frames, SHEET.pictures);
  const chosen = new Set(
    Array.from({ length: count }, (_, i) => Math.round((i * (frames - 1)) / Math.max(1, count - 1))),
  );
  const scale = Math.max(1, Math.floor(SHEET.tileWidth / Math.max(width, height)));
  const cell = { width: width * scale + SHEET.gap, height: height * scale + SHEET.gap };
  const columns = Math.min(count, Math.max(1, Math.floor(SHEET.width / cell.width)));
  const tiles: Buffer[] = [];
  return {
    async write(picture, index) {
      if (!chosen.has(index)) return;
      const tile = sharp(picture.toRgb(), { raw: { width, height, channels: 3 } });
      tiles.push(
        await tile
          .resize(width * scale, height * scale, { kernel: 'nearest' })
          .png()
          .toBuffer(),
      );
    },
    async finish() {
      const size = {
        width: columns * cell.width + SHEET.gap,
        height: Math.ceil(count / columns) * cell.height + SHEET.gap,
      };
      const placed = tiles.map((input, i) => ({
        input,
        left: SHEET.gap + (i % columns) * cell.width,
        top: SHEET.gap + Math.floor(i / columns) * cell.height,
      }));
      await sharp({ create: { ...size, channels: 3, background: SHEET.background } })
        .composite(placed)
        .png()
        .toFile(path);
    },
  };
};

const gif: Opener = async (path, { width, height, fps }, frames) => {
  if (width * height * frames > LARGEST_GIF_PIXELS) {
    throw new Refusal(`a GIF of this size holds at most ${Math.floor(LARGEST_GIF_PIXELS / (width * height))} frames`);
  }
  const { default: sharp } = await import('sharp');
  const frameBytes = width * height * 3;
  const film = Buffer.alloc(frameBytes * frames);
  // A GIF counts in hundredths of a second. Rounding the times, not the delays, keeps the pace.
  const timeMs = (frame: number): number => Math.round((frame * 100) / fps) * 10;
  const delay = Array.from({ length: frames }, (_, frame) => timeMs(frame + 1) - timeMs(frame));
  return {
    write: (picture, index) => void picture.toRgb(film.subarray(index * frameBytes)),
    async finish() {
      const raw = { width, height: height * frames, channels: 3, pageHeight: height } as const;
      await sharp(film, { raw }).gif({ delay, loop: 0, dither: 0, keepDuplicateFrames: true }).toFile(path);
    },
  };
};

const NO_BYTES = new Uint8Array();

const OPENERS: Record<string, Opener> = {
  '.rgb': (path, matrix) => stream(path, matrix, NO_BYTES, NO_BYTES),
  '.png': contactSheet,
  '.gif': gif,
  '.jnr': (path, matrix) => stream(path, matrix, jnrHeader(matrix, matrix.fps), JNR_FRAME_MARK),
  '.fseq': (path, matrix, frames) =>
    stream(path, matrix, fseqHeader(matrix.width * matrix.height * 3, frames, matrix.fps), NO_BYTES),
};

export function openFrameWriter(path: string, matrix: Matrix, frames: number): Promise<FrameWriter> {
  const opener = OPENERS[extname(path).toLowerCase()];
  if (!opener) throw new Refusal(`--out ${path}: expected a name that ends in ${Object.keys(OPENERS).join(', ')}`);
  return opener(path, matrix, frames);
}
