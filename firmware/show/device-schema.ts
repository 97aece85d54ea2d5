import * as z from 'zod';
import type { DeviceSpec, DriverDeclaration } from '../core/driver.ts';
import { LIMITS } from '../core/limits.ts';
import { whole } from '../core/params.ts';
import { variant } from '../core/validate.ts';
import { drivers } from '../drivers/index.ts';
import { nameSchema } from './name.ts';

export function driverOf(type: unknown): DriverDeclaration | undefined {
  return drivers.find((driver) => driver.type === String(type).toLowerCase());
}

/** All keys of a device of this type but `id` and `type`. */
export function deviceParams(driver: DriverDeclaration): z.ZodRawShape {
  const description = 'Empty means as many as the patch needs.';
  return { channels: whole(1, LIMITS.channels).optional().meta({ title: 'Channels', description }), ...driver.params };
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
