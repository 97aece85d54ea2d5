/** Takes the secrets out of what is sent, and puts them back into what returns. */
import { HIDDEN, hideUrlPasswords, replaceUrlPasswords } from '../../firmware/core/url-passwords.ts';
import { formatPath } from '../../firmware/core/validate.ts';

type Path = (string | number)[];

interface Secret {
  readonly place: string;
  readonly plain: string;
  readonly hidden: string;
}

/** Copies only what changes. `path` is valid during the call. */
function mapTexts<Value>(value: Value, change: (text: string, path: Path) => string, path: Path = []): Value {
  if (typeof value === 'string') return change(value, path) as Value;
  if (typeof value !== 'object' || value === null) return value;
  const isList = Array.isArray(value);
  let copy: Value | undefined;
  for (const [key, item] of isList ? value.entries() : Object.entries(value)) {
    if (typeof item === 'number') continue;
    path.push(key);
    const changed = mapTexts(item, change, path);
    path.pop();
    if (changed === item) continue;
    copy ??= (isList ? [...value] : { ...value }) as Value;
    Object(copy)[key] = changed;
  }
  return copy ?? value;
}

/** The keys that these schemas declare with the widget `secret`, at any depth. */
export function secretKeysOf(schemas: unknown): Set<string> {
  const keys = new Set<string>();
  mapTexts(schemas, (text, path) => {
    if (text === 'secret' && path.at(-1) === 'widget') keys.add(String(path.at(-2)));
    return text;
  });
  return keys;
}

const NO_KEYS: ReadonlySet<string> = new Set();

function hideText(text: string, path: Path, secretKeys: ReadonlySet<string>): string {
  return text !== '' && secretKeys.has(String(path.at(-1))) ? HIDDEN : hideUrlPasswords(text);
}

/** `HIDDEN` takes the place of each value under one of `secretKeys`, and of the password in any URL. */
export function hideSecrets<Value>(value: Value, secretKeys = NO_KEYS): Value {
  return mapTexts(value, (text, path) => hideText(text, path, secretKeys));
}

function secretsIn(stored: unknown, secretKeys: ReadonlySet<string>): Secret[] {
  const secrets: Secret[] = [];
  mapTexts(stored, (plain, path) => {
    const hidden = hideText(plain, path, secretKeys);
    if (hidden !== plain) secrets.push({ place: formatPath(path), plain, hidden });
    return plain;
  });
  return secrets;
}

function hostOf(hidden: string): string | undefined {
  return /:\/\/(?:[^/\s]*@)?([^/\s:?]+)/.exec(hidden)?.[1];
}

/** Moves the passwords of a stored URL into an edited one. */
function withPasswordsOf({ plain }: Secret, edited: string): string {
  const passwords: string[] = [];
  replaceUrlPasswords(plain, (password) => `${passwords.push(password)}`);
  return replaceUrlPasswords(edited, (password) => (password === HIDDEN && passwords.shift()) || password);
}

export interface Revealed<Value> {
  readonly value: Value;
  /** The JSON path of each `HIDDEN` for which nothing is stored. */
  readonly unknown: readonly string[];
}

/**
 * The reverse of `hideSecrets`, with the secrets of `stored`. A URL may have moved or been edited. Its password follows
 * it to another host only with `anyHost`, so that somebody else's show cannot send it away.
 */
export function revealSecrets<Value>(
  value: Value,
  stored: unknown,
  { secretKeys = NO_KEYS, anyHost = false } = {},
): Revealed<Value> {
  const unknown: string[] = [];
  let secrets: Secret[] | undefined;
  const reveal = (text: string, path: Path): string => {
    if (!text.includes(HIDDEN)) return text;
    secrets ??= secretsIn(stored, secretKeys);
    const place = formatPath(path);
    const here = secrets.find((secret) => secret.place === place);
    if (here?.hidden === text) return here.plain;
    if (secretKeys.has(String(path.at(-1)))) unknown.push(place);
    if (replaceUrlPasswords(text, (password) => (password === HIDDEN ? '' : password)) === text) return text;
    const donor =
      secrets.find(({ hidden }) => hidden === text) ??
      (here && (anyHost || hostOf(here.hidden) === hostOf(text)) ? here : undefined) ??
      secrets.find(({ hidden }) => hostOf(hidden) === hostOf(text));
    if (!donor) unknown.push(place);
    return donor ? withPasswordsOf(donor, text) : text;
  };
  return { value: mapTexts(value, reveal), unknown };
}
