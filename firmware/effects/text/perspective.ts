/** Tilts a flat picture into a plane that recedes from one edge. The numbers are fitted to the look of Jinx!. */
import type { Size } from '../../core/picture.ts';

export const PERSPECTIVES = ['off', 'bottom', 'top', 'left', 'right'] as const;

export interface Tilt {
  /** The edge that is nearest. */
  readonly perspective: (typeof PERSPECTIVES)[number];
  readonly angle: number;
  readonly dimming: number;
}

/** For each pixel of the tilted picture: where it is in the flat one, and its brightness of 256. */
export interface Projection {
  readonly sources: Uint32Array;
  readonly gains: Uint16Array;
}

export function project({ width, height }: Size, { perspective, angle, dimming }: Tilt): Projection {
  const sources = new Uint32Array(width * height);
  const gains = new Uint16Array(width * height);
  const isUpright = perspective === 'bottom' || perspective === 'top';
  const isFlipped = perspective === 'top' || perspective === 'left';
  const [length, breadth] = isUpright ? [height, width] : [width, height];
  /** `along` counts from the far edge. */
  const indexOf = (along: number, across: number): number => {
    const at = isFlipped ? length - 1 - along : along;
    return isUpright ? at * width + across : across * width + at;
  };
  const tilt = angle / 100;
  const horizon = 0.22 + 0.16 * tilt;
  for (let along = 0; along < length; along++) {
    const place = (along + 0.5) / length;
    const nearness = (place - horizon) / (1 - horizon);
    if (nearness < 0) continue;
    const flatAlong = Math.floor((length * nearness * (1 + tilt)) / (1 + tilt * nearness));
    const scale = 1 + 1.45 * tilt * (2 * place - 1);
    const gain = 256 * Math.max(0, 1 - (dimming / 80) * (1 - nearness));
    for (let across = 0; across < breadth; across++) {
      const flatAcross = Math.floor(breadth / 2 + (across + 0.5 - breadth / 2) / scale);
      if (flatAcross < 0 || flatAcross >= breadth) continue;
      sources[indexOf(along, across)] = indexOf(flatAlong, flatAcross);
      gains[indexOf(along, across)] = gain;
    }
  }
  return { sources, gains };
}
