import * as z from 'zod';
import { parseJson } from '../../../firmware/core/json.ts';
import { LIMITS } from '../../../firmware/core/limits.ts';
import { decimal } from '../../../firmware/core/params.ts';
import { triggerSchema } from '../../../firmware/core/sound.ts';
import { validate, variant } from '../../../firmware/core/validate.ts';
import { DEFAULT_FPS } from './client.ts';

/** Every generator and mixer of the largest scene, and the master. */
const MOST_PARTS = 2 * LIMITS.generatorsPerScene;

const partSchema = z.string().regex(/^[ab]{0,16}$/, { error: 'expected "" or a way through the mixers, such as "ab"' });

const SCHEMAS = {
  watch: z.strictObject({
    type: z.literal('watch'),
    parts: z.array(partSchema).max(MOST_PARTS, { error: `more than the limit of ${MOST_PARTS} parts` }),
    fps: decimal(1, 60).default(DEFAULT_FPS),
  }),
  trigger: z.strictObject({ type: z.literal('trigger'), trigger: triggerSchema.nullable() }),
  command: z.strictObject({ type: z.literal('command'), command: z.unknown() }),
};

export type Message = z.output<(typeof SCHEMAS)[keyof typeof SCHEMAS]>;

const messageSchema = variant<Message>(
  ({ type }) =>
    Object.entries(SCHEMAS).find(([key]) => key === type)?.[1] ?? {
      key: 'type',
      expected: `one of ${Object.keys(SCHEMAS).join(', ')}`,
    },
);

/** Throws a `Refusal` that names the fault. */
export function parseMessage(bytes: Uint8Array): Message {
  return validate(messageSchema, parseJson(bytes));
}
