import { Refusal } from '../../../firmware/core/errors.ts';
import { LIMITS } from '../../../firmware/core/limits.ts';

/** Reads only the header. What is no image passes: the generator that plays it says what is wrong with it. */
export async function checkImageSize(path: string): Promise<void> {
  const { imageSizeFromFile } = await import('image-size/fromFile');
  const { width, height } = await imageSizeFromFile(path).catch(() => ({ width: 0, height: 0 }));
  if (width * height <= LIMITS.imagePixels) return;
  const limit = `${LIMITS.imagePixels / 1e6} megapixels`;
  throw new Refusal(`the image has ${width}x${height} pixels, more than the limit of ${limit}`, 'too-large');
}
