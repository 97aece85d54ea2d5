import * as z from 'zod';
import { type Command, checkCommandSize, commandSchema, levelSchema } from '../core/command.ts';
import type { Effect } from '../core/effect.ts';
import { LIMITS } from '../core/limits.ts';
import { decimal, flag, oneOf, param, whole } from '../core/params.ts';
import { NOTHING } from '../core/scene/tree.ts';
import { type GeneratorSpec, generatorsOf, MIX_MODES, type PictureSpec } from '../core/show.ts';
import { validate, variant } from '../core/validate.ts';
import { catalog, effects } from '../effects/index.ts';

export const regionShape = {
  x: whole(0, LIMITS.side - 1).default(0),
  y: whole(0, LIMITS.side - 1).default(0),
  width: whole(1, LIMITS.side),
  height: whole(1, LIMITS.side),
};

/** What every generator has, beside the parameters of its effect. */
export const generatorShape = {
  speed: param(decimal(0, 100), 25, 'Speed', 'Steps per second. 0 holds the picture.', { widget: 'slider' }),
  invert: flag(false, 'Invert'),
  region: z.strictObject(regionShape).optional().meta({ title: 'Region' }),
};

const generatorSchemas = new Map<Effect, z.ZodType<GeneratorSpec>>();

export function generatorSchema(effect: Effect): z.ZodType<GeneratorSpec> {
  if (!generatorSchemas.has(effect)) {
    const id = z.string().transform(() => effect.id);
    generatorSchemas.set(effect, z.strictObject({ effect: id, ...effect.params, ...generatorShape }));
  }
  return generatorSchemas.get(effect)!;
}

const TOO_MANY = `at most the limit of ${LIMITS.generatorsPerScene} generators`;

/** A tree of the most generators has one level of mixers fewer than that, so deeper ones need not be read. */
function treeSchema(levels: number): z.ZodType<PictureSpec> {
  const input = levels > 0 ? treeSchema(levels - 1).default(NOTHING) : undefined;
  const mixer = input && z.strictObject({ mix: oneOf(MIX_MODES), fader: levelSchema.default(128), a: input, b: input });
  return variant<PictureSpec>((node) => {
    if (!('effect' in node)) {
      if (!('mix' in node || 'a' in node || 'b' in node))
        return { expected: 'a generator with "effect" or a mixer with "mix"' };
      return mixer ?? { expected: TOO_MANY };
    }
    const effect = catalog.effects.get(String(node.effect).toLowerCase());
    return effect
      ? generatorSchema(effect)
      : { key: 'effect', expected: `one of ${effects.map(({ id }) => id).join(', ')}` };
  });
}

export const pictureSchema = treeSchema(LIMITS.generatorsPerScene - 1).superRefine((picture, context) => {
  const count = generatorsOf(picture).length;
  if (count > LIMITS.generatorsPerScene) context.addIssue(`has ${count} generators; expected ${TOO_MANY}`);
});

const fullCommandSchema = commandSchema.extend({ picture: pictureSchema.optional() });

/** Checks the form of a command. Whether its scene or chase exists is for the player to say. */
export function parseCommand(input: unknown): Command {
  const command = validate(fullCommandSchema, input);
  checkCommandSize(new TextEncoder().encode(JSON.stringify(input)).length);
  return command;
}
