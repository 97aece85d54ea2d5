import type { Picture } from '../../core/picture.ts';

/**
 * Each call fades the picture by as much as takes full brightness to black in `steps` calls.
 * Fractions are carried over, as a trail may be longer than there are levels.
 */
export function createTrail(picture: Picture, steps: number): () => void {
  const amount = 255 / Math.max(1, steps);
  let owed = 0;
  return () => {
    owed += amount;
    picture.fadeBy(Math.floor(owed));
    owed %= 1;
  };
}
