import { Refusal } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import type { Size } from '../../core/picture.ts';

/** For the size that a header gives, before anything is decoded. The `Refusal` reads on from the file's name. */
export function checkSize({ width, height }: Size): void {
  if (width * height > LIMITS.imagePixels) {
    throw new Refusal(`has ${width}x${height} pixels, more than the limit of ${LIMITS.imagePixels / 1e6} megapixels`);
  }
}
