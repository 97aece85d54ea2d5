/** Still and animated images, decoded and scaled by sharp. */
import { basename } from 'node:path';
import type { Sharp } from 'sharp';
import { messageOf, Refusal } from '../../core/errors.ts';
import type { Look, RgbImage, Shot } from '../footage/clip.ts';
import { type ImageFile, openImage } from './open.ts';

/** An animation is decoded in batches of this size. One that fits into a single batch is decoded only once. */
const BATCH_BYTES = 8 * 1024 * 1024;
/** Browsers show a frame with a delay of 10 ms or less for 100 ms, and animations are made to suit them. */
const delaySeconds = (delayMs: number): number => (delayMs > 10 ? delayMs : 100) / 1000;

function scale(image: Sharp, file: ImageFile, { size, framing: { fit, center, smooth } }: Look): Sharp {
  if (fit === 'none') {
    const width = Math.min(file.width, size.width);
    const height = Math.min(file.height, size.height);
    const margin = (spare: number): number => (center ? spare >> 1 : 0);
    return image.extract({ left: margin(file.width - width), top: margin(file.height - height), width, height });
  }
  return image.resize({
    ...size,
    fit: ({ contain: 'inside', cover: 'cover', stretch: 'fill' } as const)[fit],
    position: center ? 'centre' : 'left top',
    kernel: smooth ? 'cubic' : 'nearest',
  });
}

async function decode(file: ImageFile, look: Look, page: number, pages: number): Promise<RgbImage[]> {
  const { data, info } = await scale(file.pages(page, pages), file, look)
    .flatten({ background: '#000000' })
    .toColourspace('srgb')
    .raw()
    .toBuffer({ resolveWithObject: true });
  const bytes = data.length / pages;
  return Array.from({ length: pages }, (_, i) => ({
    width: info.width,
    height: info.height / pages,
    rgb: data.subarray(i * bytes, (i + 1) * bytes),
  }));
}

async function* animate(file: ImageFile, look: Look): AsyncGenerator<Shot> {
  const { delaysMs } = file;
  const batchPages = Math.max(1, Math.floor(BATCH_BYTES / (look.size.width * look.size.height * 3)));
  const load = (page: number): Promise<RgbImage[]> => {
    const batch = decode(file, look, page, Math.min(batchPages, delaysMs.length - page));
    // A failure is met when the batch's turn comes.
    batch.catch(() => {});
    return batch;
  };
  let next = load(0);
  for (let page = 0, seconds = 0; ; page %= delaysMs.length) {
    const images = await next;
    if (images.length < delaysMs.length) next = load((page + images.length) % delaysMs.length);
    for (const image of images) {
      yield { image, seconds };
      seconds += delaySeconds(delaysMs[page++]!);
    }
  }
}

/** An animation repeats for ever. */
export async function* readImage(path: string, look: Look): AsyncGenerator<Shot> {
  const name = basename(path);
  try {
    const file = await openImage(path, look);
    if (file.delaysMs.length > 1) yield* animate(file, look);
    else yield { image: (await decode(file, look, 0, 1))[0]!, seconds: 0 };
  } catch (error) {
    if (error instanceof Refusal) throw new Refusal(`${name} ${error.message}`);
    throw new Refusal(`${name} is damaged (${messageOf(error).split('\n')[0]!.replaceAll(path, name)})`);
  }
}
