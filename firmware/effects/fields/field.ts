import type { GeneratorContext } from '../../core/effect.ts';
import type { Field } from '../../core/kernels/kernels.ts';
import type { Size } from '../../core/picture.ts';

/** A level for each pixel of the generator, all 0. `extraRows` lie below the picture. */
export function createField({ picture, heap, lifetime }: GeneratorContext, extraRows = 0): Field {
  const { width } = picture;
  const height = picture.height + extraRows;
  return { width, height, levels: heap.allocate(width * height, lifetime) };
}

/** A number for each pixel of the generator, worked out once. */
export function tabulate(
  valueAt: (x: number, y: number) => number,
  { picture, heap, lifetime }: GeneratorContext,
): Float32Array {
  const { width, height } = picture;
  const { buffer, byteOffset } = heap.allocate(width * height * 4, lifetime);
  const values = new Float32Array(buffer, byteOffset, width * height);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++) values[i++] = valueAt(x, y);
  }
  return values;
}

/** Patterns grow slowly with the matrix. The scale is 1 for a longer side of 48. */
export function patternScale({ width, height }: Size): number {
  return 0.55 + 0.065 * Math.sqrt(Math.max(width, height));
}
