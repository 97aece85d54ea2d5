import * as z from 'zod';
import type { DeviceSpec, DriverDeclaration } from '../core/driver.ts';
import { LIMITS } from '../core/limits.ts';
import { levelParams, powerParams } from '../core/output/params.ts';
import { param, whole } from '../core/params.ts';
import { variant } from '../core/validate.ts';
import { drivers } from '../drivers/index.ts';
import { nameSchema } from './name.ts';

export function driverOf(type: unknown): DriverDeclaration | undefined {
  return drivers.find((driver) => driver.type === String(type).trim().toLowerCase());
}

const runParams = {
  channels: whole(1, LIMITS.channels)
    .optional()
    .meta({ title: 'Channels', description: 'Empty means as many as the patch needs.' }),
  file: param(z.string().max(1024), '', 'Redirect to file', 'With a name here, the packets go into that file instead.'),
};

/** What a first-time user must look at. The page folds the rest away. */
const BASIC_KEYS = new Set(['host', 'universe', 'path', 'baud', 'pin', 'x', 'y', 'maxAmps']);

/** All keys of a device of this type but `id` and `type`. */
export function deviceParams({ params, wholePicture }: DriverDeclaration): z.ZodRawShape {
  const all: Record<string, z.ZodType> = wholePicture
    ? { ...params, ...levelParams }
    : { ...params, ...runParams, ...levelParams, ...powerParams };
  const isBasic = (key: string): boolean => BASIC_KEYS.has(key) || (wholePicture === true && key in params);
  return Object.fromEntries(
    Object.entries(all).map(([key, type]) => [
      key,
      isBasic(key) ? type : type.meta({ ...type.meta(), advanced: true }),
    ]),
  );
}

/** A device as it is written. One without an `id` gets it from the show. */
export type DeviceInput = Omit<DeviceSpec, 'id'> & { id?: string; type: string };

const schemas = new Map<DriverDeclaration, z.ZodType<DeviceInput>>();

export const deviceSchema = variant<DeviceInput>(({ type }) => {
  const driver = driverOf(type);
  if (!driver) return { key: 'type', expected: `one of ${drivers.map((known) => known.type).join(', ')}` };
  if (!schemas.has(driver)) {
    const identity = { id: nameSchema.optional(), type: z.string().transform(() => driver.type) };
    schemas.set(driver, z.strictObject({ ...identity, ...deviceParams(driver) }));
  }
  return schemas.get(driver)!;
});
