/** What a form needs to know from a JSON Schema. */
import type { JsonSchema } from '../../api.ts';
import { labelOf } from '../ui/words.ts';
import type { NumberRule } from './numbers.ts';

export type Values = Readonly<Record<string, unknown>>;

/** What each kind of field is given. */
export interface FieldProps {
  readonly schema: JsonSchema;
  readonly label: string;
  readonly value: unknown;
  /** `undefined` leaves the key out. */
  readonly onChange: (value: unknown) => void;
  /** It has no default, and may be left out. */
  readonly optional: boolean;
  /** As the box names it in a fault, such as `mqtt.url`. */
  readonly path: string;
  /** The object that the value is a key of. */
  readonly siblings?: Values;
}

export function isValues(value: unknown): value is Values {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function withValue<Target extends Values>(values: Target, key: string, value: unknown): Target {
  const changed: Record<string, unknown> = { ...values, [key]: value };
  if (value === undefined) delete changed[key];
  return changed as Target;
}

/** The defaults of an object's keys. */
export function defaultsOf(schema: JsonSchema): Values {
  const entries = Object.entries(schema.properties ?? {}).filter(([, part]) => part.default !== undefined);
  return Object.fromEntries(entries.map(([key, part]) => [key, initialValue(part)]));
}

/** What a field holds when it is added. Text and numbers without a default start empty. */
export function initialValue(schema: JsonSchema): unknown {
  if (schema.type === 'object') {
    const required = (schema.required ?? []).map((key) => [key, initialValue(schema.properties?.[key] ?? {})]);
    return { ...Object.fromEntries(required), ...defaultsOf(schema), ...Object(schema.default) };
  }
  if (schema.default !== undefined) return schema.default;
  if ('const' in schema) return schema.const;
  if (schema.enum) return schema.enum[0];
  const [first] = alternativesOf(schema);
  if (first) return initialValue(first);
  if (schema.type === 'array') return [];
  if (schema.type === 'null') return null;
  return schema.type === 'boolean' ? false : undefined;
}

/** A whole number without limits is declared with the largest that there are. */
export function numberRule({ minimum, maximum, type }: JsonSchema): NumberRule {
  const stated = (limit?: number): number | undefined =>
    Math.abs(limit ?? 0) < Number.MAX_SAFE_INTEGER ? limit : undefined;
  return { min: stated(minimum), max: stated(maximum), whole: type === 'integer' };
}

/** The forms that a value may take, each word of a list by itself. Empty if there is only one form. */
export function alternativesOf(schema: JsonSchema): JsonSchema[] {
  const types = Array.isArray(schema.type) ? schema.type.map((type) => ({ type })) : [];
  const all: readonly JsonSchema[] = schema.anyOf ?? (schema.oneOf as JsonSchema[] | undefined) ?? types;
  const flat = all.flatMap((one) => {
    const inner = one.enum?.map((word) => ({ const: word })) ?? alternativesOf(one);
    return inner.length > 0 ? inner : [one];
  });
  // Where text is allowed, a text field serves for numbers too: a scene is found by either.
  const takesText = flat.some((one) => one.type === 'string' && !('const' in one));
  return flat.filter(({ type }) => !takesText || !(type === 'integer' || type === 'number'));
}

export function matches(schema: JsonSchema, value: unknown): boolean {
  if ('const' in schema) return value === schema.const;
  if (schema.type === 'object') {
    const fits = (key: string, part: JsonSchema = {}): boolean =>
      key in Object(value) && (!('const' in part) || Object(value)[key] === part.const);
    return isValues(value) && (schema.required ?? []).every((key) => fits(key, schema.properties?.[key]));
  }
  if (schema.type === 'array') return Array.isArray(value);
  if (schema.type === 'null') return value === null;
  if (schema.type === 'string') return typeof value === 'string' || typeof value === 'number';
  return typeof value === (schema.type === 'integer' ? 'number' : schema.type);
}

export function nameOfAlternative(schema: JsonSchema): string {
  const byType: Values = { null: 'None', string: 'Text', boolean: 'On or off', array: 'List', object: 'Values' };
  return (
    schema.title ?? labelOf(String(schema.const ?? schema.required?.[0] ?? byType[String(schema.type)] ?? 'Number'))
  );
}
