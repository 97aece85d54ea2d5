import * as z from 'zod';
import { flag, param } from '../../core/params.ts';
import { ANY_DEVICE } from '../../hal/audio/audio.ts';

const device = z
  .string()
  .trim()
  .regex(/^[ -~]{1,200}$/, { error: `expected "${ANY_DEVICE}" or a name from "arecord -L", such as "plughw:1,0"` });

export const audioSchema = z.strictObject({
  device: param(device, ANY_DEVICE, 'Microphone', `"${ANY_DEVICE}" takes the first one. "arecord -L" lists the names.`),
  autoGain: flag(true, 'Automatic gain', 'Makes quiet and loud music look alike.'),
});

export type AudioSettings = z.output<typeof audioSchema>;
