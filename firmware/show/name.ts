import * as z from 'zod';
import { LIMITS } from '../core/limits.ts';

export const nameSchema = z
  .string()
  .trim()
  .min(1, { error: 'expected a name' })
  .max(LIMITS.nameLength, { error: `expected at most ${LIMITS.nameLength} characters` });
