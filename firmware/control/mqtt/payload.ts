/** Turns what is published on the `set` topics into commands. */
import * as z from 'zod';
import { Refusal } from '../../core/errors.ts';
import { parseJson } from '../../core/json.ts';
import { findNamed, type Show } from '../../core/show.ts';
import { validate } from '../../core/validate.ts';
import { type Action, actionSchema } from '../action.ts';

/** The box checks a picture, as only it knows the effects. */
const messageSchema = actionSchema.extend({ picture: z.unknown().optional() });

const YES = /^(on|true|yes|1([.,]0+)?)$/i;
const NO = /^(off|false|no|0([.,]0+)?)$/i;
const NOTHING = /^(|null|none|stop|off|false|0([.,]0+)?)$/i;
const NUMBER = /^([-+]?\d+(?:[.,]\d+)?)\s*(%?)$/;

function readSwitch(text: string): unknown {
  if (YES.test(text) || NO.test(text)) return YES.test(text);
  return text.toLowerCase() === 'toggle' ? 'toggle' : text;
}

/** Building controllers send whole numbers as `128.0`, and results of their own scaling as `127.5`. */
function readLevel(text: string): unknown {
  const [, digits, percent] = NUMBER.exec(text) ?? [];
  if (digits === undefined) return NO.test(text) ? 0 : text;
  const number = Number(digits.replace(',', '.'));
  if (percent && Math.abs(number) > 100) throw new Refusal(`expected at most 100%, but got ${number}%`);
  return Math.round(percent ? (number * 255) / 100 : number);
}

function readReference(items: readonly { name: string }[], text: string): string {
  return findNamed(items, text) ? text : text.replace(/^(\d+)[.,]0+$/, '$1');
}

function readStep(text: string): string {
  if (/^\+?1$/.test(text)) return 'next';
  return /^(-1|prev)$/i.test(text) ? 'previous' : text;
}

function readNotice(text: string): unknown {
  if (text === '') return null;
  return /^\{\s*"/.test(text) ? parseJson(text) : { text };
}

const READERS: Partial<Record<keyof Action, (text: string, show: Show) => unknown>> = {
  scene: (text, { scenes }) => readReference(scenes, text),
  chase: (text, { chases }) => (NOTHING.test(text) && !findNamed(chases, text) ? null : readReference(chases, text)),
  step: readStep,
  on: readSwitch,
  output: readSwitch,
  autofade: readSwitch,
  brightness: readLevel,
  brightnessBy: readLevel,
  strobe: readLevel,
  crossfader: readLevel,
  vars: (text) => parseJson(text),
  notify: readNotice,
  picture: (text) => parseJson(text),
  test: (text) => (NOTHING.test(text) ? null : parseJson(text)),
  record: (text) => (NOTHING.test(text) ? null : text),
};

const KEYS = Object.keys(messageSchema.shape) as (keyof Action)[];

/** Some senders encode every value as JSON, which puts text in quotes. */
function unquote(text: string, { scenes, chases }: Show): string {
  if (!/^".*"$/s.test(text) || findNamed(scenes, text) || findNamed(chases, text)) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function readPlain([name = '', ...rest]: readonly string[], text: string, show: Show): unknown {
  const key = KEYS.find((known) => known.toLowerCase() === name.toLowerCase());
  if (key === 'vars' && rest.length > 0) return { vars: { [rest.join('/')]: text } };
  if (!key || rest.length > 0) throw new Refusal(`there is no such topic; after "set/" expected ${KEYS.join(', ')}`);
  const value = unquote(text.trim(), show);
  const read = READERS[key];
  try {
    return { [key]: read ? read(value, show) : value };
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${key}: ${error.message}`) : error;
  }
}

/** `path` is the levels of the topic after `set`. Throws a `Refusal`. */
export function readPayload(path: readonly string[], text: string, show: Show): Action {
  return validate(messageSchema, path.length === 0 ? parseJson(text) : readPlain(path, text, show)) as Action;
}
