import * as z from 'zod';
import { Refusal } from './errors.ts';
import { LIMITS } from './limits.ts';
import { decimal, hexColor, oneOf, whole } from './params.ts';
import { MIX_MODES, type PictureSpec, SIDES } from './show.ts';
import { testPatternSchema } from './test-pattern.ts';

export const levelSchema = whole(0, 255);
export const gammaSchema = decimal(0.01, 5);
export const fadeSecondsSchema = decimal(0, 3600);
export const referenceSchema = z.union([z.string(), z.int()], { error: 'expected a name, or a number from 1' });

const varValue = z.union([z.string(), z.number(), z.boolean(), z.null()], { error: 'expected text or a number' });

const noticeSchema = z.strictObject({
  text: z.string(),
  color: hexColor().default('#ffffff'),
  seconds: decimal(0.1, 86_400).default(10),
});

export type Notice = z.output<typeof noticeSchema>;

/** All keys but `picture`, whose schema depends on the effects. Settings that hold commands use this. */
export const commandSchema = z
  .strictObject({
    scene: referenceSchema,
    side: oneOf(SIDES),
    fade: fadeSecondsSchema,
    step: oneOf(['next', 'previous']),
    chase: referenceSchema.nullable(),
    on: z.boolean(),
    brightness: levelSchema,
    strobe: levelSchema,
    crossfader: levelSchema,
    autofade: z.boolean(),
    mix: oneOf(MIX_MODES),
    gamma: gammaSchema,
    output: z.boolean(),
    /** The fade of later scene commands that name none. */
    sceneFade: fadeSecondsSchema,
    /** `null` removes a name. */
    vars: z.record(z.string().min(1).max(64), varValue).refine((vars) => Object.keys(vars).length <= LIMITS.vars, {
      error: `more than the limit of ${LIMITS.vars} names`,
    }),
    notify: noticeSchema.nullable(),
    test: testPatternSchema.nullable(),
    /** The name of a `.jnr` file to record to. `null` stops. */
    record: z.string().min(1).max(200).nullable(),
  })
  .partial();

/** What every input sends. It is applied whole or refused whole. */
export type Command = z.output<typeof commandSchema> & {
  /** Plays a picture that is not stored, as the scene editor does. */
  picture?: PictureSpec;
};

export function checkCommandSize(bytes: number): void {
  if (bytes <= LIMITS.commandBytes) return;
  throw new Refusal(`the command is larger than the limit of ${LIMITS.commandBytes / 1024} KB`, 'too-large');
}
