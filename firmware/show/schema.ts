import * as z from 'zod';
import { fadeSecondsSchema, gammaSchema, levelSchema, referenceSchema } from '../core/command.ts';
import { Refusal } from '../core/errors.ts';
import { LIMITS } from '../core/limits.ts';
import { decimal, flag, oneOf, param, whole } from '../core/params.ts';
import { patchBlockSchema } from '../core/patch/blocks.ts';
import { remoteSchema } from '../core/remote.ts';
import { NOTHING } from '../core/scene/tree.ts';
import { MIX_MODES, type Show, SIDES } from '../core/show.ts';
import { validate, variant } from '../core/validate.ts';
import { deviceSchema } from './device-schema.ts';
import { linkShow } from './link.ts';
import { nameSchema } from './name.ts';
import { pictureSchema, regionShape } from './picture-schema.ts';

export const SHOW_FORMAT = 'wallflower-show';
export const SHOW_VERSION = 1;

export const matrixSchema = z
  .strictObject({
    width: whole(1, LIMITS.side).meta({ title: 'Width' }),
    height: whole(1, LIMITS.side).meta({ title: 'Height' }),
    fps: param(decimal(1, 60), 25, 'Frames per second', 'It changes how smooth things are, not how fast.'),
    pixelStep: param(
      whole(1, 16),
      1,
      'Pixel step',
      'How far moving things advance in a step. Raise it on a large wall.',
    ),
  })
  .superRefine(({ width, height }, context) => {
    if (width * height <= LIMITS.pixels) return;
    context.addIssue(`${width}x${height} is ${width * height} pixels, more than the limit of ${LIMITS.pixels}`);
  });

export const masterSchema = z.strictObject({
  brightness: param(levelSchema, 255, 'Brightness'),
  gamma: param(gammaSchema, 1, 'Gamma', 'Above 1 is brighter.'),
  output: flag(true, 'Send to the devices'),
  fade: param(fadeSecondsSchema, 0, 'Scene fade (s)'),
  autofade: param(fadeSecondsSchema, 2.55, 'Autofade (s)', 'From one end of the crossfader to the other.'),
});

const seconds = decimal(0, 30 * 86_400).default(0);
const sceneChange = { side: oneOf(SIDES).optional(), fade: fadeSecondsSchema.default(0), seconds };

const STEP_SCHEMAS = {
  scene: z.strictObject({ scene: referenceSchema, ...sceneChange }),
  random: z.strictObject({ random: z.literal(true, { error: 'expected true' }), ...sceneChange }),
  strobe: z.strictObject({ strobe: levelSchema, seconds }),
  crossfader: z.strictObject({
    crossfader: levelSchema,
    mix: oneOf(MIX_MODES).optional(),
    autofade: z.boolean().default(false),
    seconds,
  }),
};

const stepSchema = variant<z.output<(typeof STEP_SCHEMAS)[keyof typeof STEP_SCHEMAS]>>(
  (step) =>
    Object.entries(STEP_SCHEMAS).find(([key]) => key in step)?.[1] ?? {
      expected: `a step with one of ${Object.keys(STEP_SCHEMAS).join(', ')}`,
    },
);

const sceneSchema = z.strictObject({
  name: nameSchema.optional(),
  half: z.boolean().default(false),
  picture: pictureSchema.default(NOTHING),
});

const chaseSchema = z.strictObject({
  name: nameSchema.optional(),
  loop: z.boolean().default(false),
  steps: z.array(stepSchema).default([]),
});

const showSchema = z.strictObject({
  format: z.literal(SHOW_FORMAT, { error: `expected "${SHOW_FORMAT}"` }).default(SHOW_FORMAT),
  version: z.literal(SHOW_VERSION, { error: `expected ${SHOW_VERSION}` }).default(SHOW_VERSION),
  matrix: matrixSchema,
  master: masterSchema.prefault({} as z.output<typeof masterSchema>),
  devices: z.array(deviceSchema).default([]),
  patch: z.array(patchBlockSchema).default([]),
  patchedFor: z.strictObject({ width: regionShape.width, height: regionShape.height }).optional(),
  scenes: z.array(sceneSchema).default([]),
  chases: z.array(chaseSchema).default([]),
  regions: z.array(z.strictObject({ name: nameSchema, ...regionShape })).default([]),
  remote: remoteSchema.optional(),
});

/** A show whose parts are each valid, but whose names and references are not yet checked. */
export type ShowInput = z.output<typeof showSchema>;

/** What can be refused without reading the whole show. */
function refuseEarly(input: unknown): void {
  const { version, scenes, devices } = Object(input);
  if (typeof version === 'number' && version > SHOW_VERSION) {
    throw new Refusal(`version: this show has version ${version} and needs a newer Wallflower`);
  }
  const lists = [
    ['scenes', scenes, LIMITS.scenes],
    ['devices', devices, LIMITS.universes],
  ] as const;
  for (const [key, list, limit] of lists) {
    if (Array.isArray(list) && list.length > limit) {
      throw new Refusal(`${key}: ${list.length} are more than the limit of ${limit} ${key}`);
    }
  }
}

/** Fills in the defaults, or throws a `Refusal` that names each fault by its JSON path. */
export function parseShow(input: unknown): Show {
  refuseEarly(input);
  return linkShow(validate(showSchema, input));
}
