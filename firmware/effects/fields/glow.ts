import type { GeneratorContext } from '../../core/effect.ts';
import type { Field } from '../../core/kernels/kernels.ts';

/** A light is placed to within this part of its radius, or else to a quarter of a pixel, so that it glides. */
const PLACES_PER_RADIUS = 64;
const MOST_PLACES_PER_PIXEL = 4;

/** Returns the function that adds a soft light to a field. It is worked out once for each place within a pixel. */
export function createGlow(
  radius: number,
  { picture, heap, lifetime }: GeneratorContext,
): (field: Field, x: number, y: number) => void {
  const places = Math.min(MOST_PLACES_PER_PIXEL, Math.ceil(PLACES_PER_RADIUS / radius));
  const reachX = Math.min(Math.ceil(radius), picture.width);
  const reachY = Math.min(Math.ceil(radius), picture.height);
  const [width, height] = [2 * reachX + 1, 2 * reachY + 1];
  const sprites = Array.from({ length: places * places }, (_, place): Field => {
    const centreX = reachX + (place % places) / places;
    const centreY = reachY + Math.floor(place / places) / places;
    const levels = heap.allocate(width * height, lifetime);
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const near = Math.max(0, 1 - Math.sqrt((x - centreX) * (x - centreX) + (y - centreY) * (y - centreY)) / radius);
        levels[i++] = 255 * near * near;
      }
    }
    return { width, height, levels };
  });
  return (field, x, y) => {
    const sprite = sprites[Math.floor((y % 1) * places) * places + Math.floor((x % 1) * places)]!;
    heap.kernels.stamp(field, sprite, Math.floor(x) - reachX, Math.floor(y) - reachY);
  };
}
