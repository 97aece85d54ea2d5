import * as z from 'zod';
import { LIMITS } from './limits.ts';
import { hexColor, oneOf, whole } from './params.ts';

/** A picture for commissioning, shown in place of the show. */
export const testPatternSchema = z.strictObject({
  pattern: oneOf(['solid', 'walk', 'corners', 'devices', 'pixel']),
  color: hexColor().optional(),
  x: whole(0, LIMITS.side - 1).optional(),
  y: whole(0, LIMITS.side - 1).optional(),
});

export type TestPattern = z.output<typeof testPatternSchema>;
