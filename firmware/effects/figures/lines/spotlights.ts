import { fillRect } from '../../../core/draw.ts';
import type { Picture } from '../../../core/picture.ts';
import { bounce } from '../../motion.ts';
import type { Figure } from './figure.ts';

export interface Spotlights {
  /** In degrees. */
  readonly beam: number;
  readonly phase: number;
  readonly topLeft: boolean;
  readonly topRight: boolean;
  readonly bottomLeft: boolean;
  readonly bottomRight: boolean;
}

const slopeOf = (degrees: number): number => Math.tan((degrees * Math.PI) / 180);

/** Wedges that swing by a degree a step, from the side edge to the top or bottom edge and back. */
export function spotlights(picture: Picture, { beam, phase, ...lit }: Spotlights): Figure {
  const { width, height } = picture;
  const spots = [lit.topLeft, lit.topRight, lit.bottomLeft, lit.bottomRight].flatMap((isLit, corner) =>
    isLit ? { isRight: corner % 2 === 1, isBottom: corner >= 2, lead: (corner + 1) * phase } : [],
  );
  return (step, _distance, color) => {
    for (const { isRight, isBottom, lead } of spots) {
      const degrees = bounce(step + lead, 90 - beam);
      const nearSlope = slopeOf(degrees);
      const farSlope = slopeOf(degrees + beam);
      for (let row = 0; row < height; row++) {
        const from = Math.ceil((row - 0.5) * nearSlope);
        const to = Math.min(width, Math.floor((row + 0.5) * farSlope));
        const y = isBottom ? height - 1 - row : row;
        if (isRight) fillRect(picture, width - 1 - to, y, width - 1 - from, y, color);
        else fillRect(picture, from, y, to, y, color);
      }
    }
  };
}
