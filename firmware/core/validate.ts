import * as z from 'zod';
import { Refusal } from './errors.ts';
import { hideUrlPasswords } from './url-passwords.ts';

type Issue = z.core.$ZodIssue;

/** Such as `scenes[2].picture.color`. */
export function formatPath(path: readonly PropertyKey[]): string {
  return z.core.toDotPath(path as PropertyKey[]);
}

function describeInput(input: unknown): string {
  if (input === undefined) return 'it is missing';
  if (Array.isArray(input)) return 'got a list';
  if (typeof input === 'object' && input !== null) return 'got an object';
  const written = typeof input === 'string' ? JSON.stringify(hideUrlPasswords(input)) : String(input);
  return `got ${written.length > 60 ? `${written.slice(0, 60)}...` : written}`;
}

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  boolean: 'true or false',
  number: 'a number',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
};

const plainWords: z.core.$ZodErrorMap = (issue) => {
  if (issue.code === 'invalid_type') return `expected ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
  if (issue.code !== 'unrecognized_keys') return undefined;
  const known = issue.inst instanceof z.ZodObject ? `; expected ${Object.keys(issue.inst.shape).join(', ')}` : '';
  return `unknown key ${issue.keys.map((key) => JSON.stringify(key)).join(', ')}${known}`;
};

function valueAt(root: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], root);
}

function describe(issue: Issue, root: unknown): string {
  const where = issue.path.length > 0 ? `${formatPath(issue.path)}: ` : '';
  const found = issue.message.startsWith('expected') ? `, but ${describeInput(valueAt(root, issue.path))}` : '';
  return where + issue.message + found;
}

/** Returns the input with its defaults, or throws a `Refusal` that names each fault by its JSON path. */
export function validate<Value>(schema: z.ZodType<Value>, input: unknown): Value {
  const result = schema.safeParse(input, { error: plainWords });
  if (result.success) return result.data;
  throw new Refusal(result.error.issues.map((issue) => describe(issue, input)));
}

/**
 * An object whose keys decide which schema it must fit. Unlike a union, it reports only the faults against that
 * schema. `select` returns the schema, or the key that is at fault with what was expected of it.
 */
export function variant<Value>(
  select: (input: Record<string, unknown>) => z.ZodType<Value> | { key?: string; expected: string },
): z.ZodType<Value> {
  return z.unknown().transform((input, context) => {
    const isObject = typeof input === 'object' && input !== null && !Array.isArray(input);
    const schema = isObject ? select(input as Record<string, unknown>) : { expected: 'an object' };
    if (!(schema instanceof z.ZodType)) {
      const { key, expected } = schema as { key?: string; expected: string };
      context.addIssue({ code: 'custom', path: key ? [key] : [], message: `expected ${expected}`, continue: false });
      return z.NEVER;
    }
    const result = schema.safeParse(input, { error: plainWords });
    if (result.success) return result.data;
    for (const { path, message } of result.error.issues) {
      context.addIssue({ code: 'custom', path, message, continue: false });
    }
    return z.NEVER;
  });
}
