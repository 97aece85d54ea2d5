/** Plays any kind of recording from the disk. */
import { type FileHandle, open } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import { messageOf, Refusal } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import type { Size } from '../../core/picture.ts';
import type { RecordingSource, RgbImage, Shot } from '../footage/clip.ts';
import { type ChannelLayout, createUnwirer, layoutSize, pixelChannels } from '../footage/wiring.ts';
import { isFseq, openFseq } from './fseq.ts';
import { isJnr, openJnr } from './jnr.ts';
import { openOut } from './out.ts';
import type { Recording } from './recording.ts';

/** Reaches the second frame of the longest Glediator stream. */
const HEAD_BYTES = LIMITS.channels + 2;
/** xLights rounds a frame up to four channels. */
const PADDING_CHANNELS = 3;

async function openRecording(handle: FileHandle, source: RecordingSource, size: Size): Promise<Recording> {
  const stats = await handle.stat();
  if (!stats.isFile()) throw new Refusal('is not a file');
  const head = Buffer.alloc(Math.min(stats.size, HEAD_BYTES));
  await handle.read(head, 0, head.length, 0);
  const file = { handle, bytes: stats.size, head };
  if (isJnr(head)) return openJnr(file);
  if (isFseq(head)) return openFseq(file);
  // Any bytes at all make a plain .out file, so that one is known by its name.
  if (extname(source.path).toLowerCase() !== '.out') throw new Refusal('is not a .jnr, .out or .fseq recording');
  const { layout, outKind } = source;
  return openOut(file, outKind, (layout.offset ?? 0) + size.width * size.height * pixelChannels(layout));
}

interface Reading {
  imageOf(frame: Uint8Array): RgbImage;
  readonly note?: string;
}

function readingOf(recording: Recording, layout: ChannelLayout, size: Size): Reading {
  const ownSize = recording.size;
  if (ownSize) return { imageOf: (rgb) => ({ ...ownSize, rgb }) };
  const first = layout.offset ?? recording.firstChannel;
  const held = Math.max(0, recording.channels - first);
  const spare = held - size.width * size.height * pixelChannels(layout);
  const pixels = Math.floor(held / pixelChannels(layout));
  const mismatch = `holds ${pixels} pixels a frame, not ${size.width}x${size.height}; set the width and height that it was made for`;
  if (spare < 0) throw new Refusal(mismatch);
  const isGuessed = layout.width === undefined || layout.height === undefined;
  const unwire = createUnwirer(layout, size, first);
  return {
    imageOf: (frame) => ({ ...size, rgb: unwire(frame) }),
    note: isGuessed && spare > PADDING_CHANNELS ? mismatch : recording.note,
  };
}

/** A file that does not tell its size is taken to be as large as `region`, unless the source's layout says otherwise. */
export async function* readRecording(source: RecordingSource, region: Size): AsyncGenerator<Shot> {
  const name = basename(source.path);
  const size = layoutSize(source.layout, region);
  const handle = await open(source.path);
  try {
    const recording = await openRecording(handle, source, size);
    const { imageOf, note } = readingOf(recording, source.layout, size);
    if (note) yield { note: `${name} ${note}` };
    let count = 0;
    do {
      const before = count;
      for await (const frame of recording.frames()) yield { image: imageOf(frame), seconds: count++ / recording.fps };
      if (count === before) throw new Refusal('holds no whole frame');
    } while (source.loop);
  } catch (error) {
    throw new Refusal(`${name} ${error instanceof Refusal ? error.message : `is damaged (${messageOf(error)})`}`);
  } finally {
    await handle.close();
  }
}
