import * as z from 'zod';
import { LIMITS } from './limits.ts';
import { decimal, hexColor, oneOf, whole } from './params.ts';

/** A picture for commissioning, shown in place of the show. */
export const testPatternSchema = z.strictObject({
  pattern: oneOf(['solid', 'walk', 'corners', 'devices', 'pixel']),
  /** Of `solid`, `walk` and `pixel`. White by default. */
  color: hexColor().optional(),
  /** Of `pixel`. */
  x: whole(0, LIMITS.side - 1).optional(),
  y: whole(0, LIMITS.side - 1).optional(),
  /** Of `walk`, in pixels a second. */
  speed: decimal(0.1, 1000).optional(),
});

export type TestPattern = z.output<typeof testPatternSchema>;
