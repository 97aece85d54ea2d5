import * as z from 'zod';
import { areaBlockSchema } from '../../firmware/core/patch/blocks.ts';
import { remoteSchema } from '../../firmware/core/remote.ts';
import { drivers } from '../../firmware/drivers/index.ts';
import { effects } from '../../firmware/effects/index.ts';
import { deviceParams } from '../../firmware/show/device-schema.ts';
import { generatorShape } from '../../firmware/show/picture-schema.ts';
import { masterSchema, matrixSchema } from '../../firmware/show/schema.ts';
import type { Declarations, JsonSchema } from '../api.ts';

function toJson(schema: z.ZodType): JsonSchema {
  return z.toJSONSchema(schema, {
    io: 'input',
    unrepresentable: 'any',
    // zod drops the default of whatever is preprocessed, which is every number, colour and choice.
    override({ zodSchema, jsonSchema }) {
      if (zodSchema instanceof z.ZodDefault) jsonSchema.default = zodSchema.def.defaultValue;
    },
  }) as JsonSchema;
}

/** The password and the tokens have routes of their own. */
export function declareSettings(settingsSchema: z.ZodType): JsonSchema {
  const schema = toJson(settingsSchema);
  const { password: _password, tokens: _tokens, ...properties } = schema.properties ?? {};
  return { ...schema, properties };
}

/** All that the page builds its forms from. */
export function declare(settingsSchema: z.ZodType): Declarations {
  return {
    effects: effects.map(({ id, label, description, params }) => ({
      id,
      label,
      description,
      schema: toJson(z.object(params)),
    })),
    generator: toJson(z.object(generatorShape)),
    drivers: drivers.map((driver) => ({
      type: driver.type,
      wholePicture: driver.wholePicture,
      label: driver.label,
      description: driver.description,
      schema: toJson(z.object(deviceParams(driver))),
    })),
    patchBlock: toJson(areaBlockSchema),
    matrix: toJson(matrixSchema),
    master: toJson(masterSchema),
    remote: toJson(remoteSchema),
    settings: declareSettings(settingsSchema),
  };
}
