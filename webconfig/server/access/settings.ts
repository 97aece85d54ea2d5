import * as z from 'zod';
import { flag } from '../../../firmware/core/params.ts';

const HOST_RULE = 'expected a host name such as wall.example.org, without "http://" or a port';

export const tokenNameSchema = z
  .string()
  .trim()
  .min(1, { error: 'expected a name' })
  .max(64, { error: 'expected at most 64 characters' })
  .regex(/[^.]/, { error: 'expected a name' });

const tokenSchema = z.strictObject({
  name: tokenNameSchema,
  /** The SHA-256 of the token, in hex. A token is random and long, so it needs no slow hash. */
  hash: z.string().regex(/^[0-9a-f]{64}$/, { error: 'needs 64 hex digits; make tokens on the Settings page' }),
  created: z.string().optional(),
});

const webSchema = z.strictObject({
  openShowMode: flag(
    false,
    'Open show mode to everyone',
    'Anyone on the network may then choose scenes and set the brightness. All else still needs the password.',
  ),
  hostNames: z
    .array(
      z
        .string()
        .trim()
        .regex(/^[\w.-]{1,253}$/, { error: HOST_RULE }),
    )
    .default([])
    .meta({
      title: 'Further host names',
      description: 'The page answers to its addresses and its own name. List any other name that leads to it.',
    }),
});

/** The keys of `settings.json` that say who may use the page and the API. */
export const accessShape = {
  /** A hash. Plain text is hashed at the next start. A PIN may be typed as a number, and `null` means none. */
  password: z.preprocess((value) => (typeof value === 'number' ? String(value) : (value ?? '')), z.string()).optional(),
  tokens: z.array(tokenSchema).optional(),
  web: webSchema.prefault({} as z.output<typeof webSchema>).meta({ title: 'Web page' }),
};

export type AccessSettings = z.output<z.ZodObject<typeof accessShape>>;
