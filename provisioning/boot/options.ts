/** The lines that `wallflower.txt` may hold, and what each accepts. */
import { isIPv4 } from 'node:net';
import { mqttSchema } from '../../firmware/control/mqtt/settings.ts';
import { Refusal } from '../../firmware/core/errors.ts';
import { checkNewPassword } from '../../webconfig/server/access/password.ts';

/** Returns the value in its one proper spelling, or throws a `Refusal`. No message repeats a secret. */
type Reader = (value: string) => string;

function expect(holds: unknown, expected: string): asserts holds {
  if (!holds) throw new Refusal(`expected ${expected}`);
}

const asTyped: Reader = (value) => value;

function wifiName(value: string): string {
  expect(Buffer.byteLength(value) <= 32, 'a name of at most 32 bytes; a letter outside a to z takes two or more');
  return value;
}

function wifiPassword(value: string): string {
  const length = Buffer.byteLength(value);
  expect((length >= 8 && length <= 63) || /^[0-9a-f]{64}$/i.test(value), '8 to 63 characters');
  return value;
}

function country(value: string): string {
  const code = value.toUpperCase().replace(/^UK$/, 'GB');
  const names = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  expect(/^[A-Z]{2}$/.test(code) && names.of(code), "your country's two letters, such as DE, GB or US");
  return code;
}

/** Windows shows a mask such as 255.255.255.0 where Linux has /24. */
function prefixOf(mask: string): number {
  if (!isIPv4(mask)) return /^\d+$/.test(mask) ? Number(mask) : 0;
  const bits = mask.replace(/\d+\.?/g, (part) => Number.parseInt(part, 10).toString(2).padStart(8, '0'));
  return /^1+0*$/.test(bits) ? bits.lastIndexOf('1') + 1 : 0;
}

function address(value: string): string {
  if (/^(dhcp|auto|automatic)$/i.test(value)) return '';
  const [host = '', mask = '24', ...rest] = value.split(/[\s/]+/);
  const prefix = prefixOf(mask);
  expect(isIPv4(host) && prefix >= 1 && prefix <= 31 && rest.length === 0, 'an address such as 192.168.1.50/24');
  return `${host}/${prefix}`;
}

function gateway(value: string): string {
  expect(isIPv4(value), "the router's address, such as 192.168.1.1");
  return value;
}

function nameServers(value: string): string {
  const servers = value.split(/[\s,;]+/).filter(Boolean);
  expect(servers.length > 0 && servers.every((server) => isIPv4(server)), 'addresses such as 192.168.1.1, 192.168.1.2');
  return servers.join(', ');
}

function hostName(value: string): string {
  const name = value.toLowerCase().replace(/\.local$/, '');
  expect(/^(?!-)[a-z0-9-]{1,63}(?<!-)$/.test(name), 'letters from a to z, digits and "-", such as lobby-wall');
  return name;
}

function timeZone(value: string): string {
  try {
    return new Intl.DateTimeFormat('en', { timeZone: value.replaceAll(' ', '_') }).resolvedOptions().timeZone;
  } catch {
    throw new Refusal('expected a time zone such as Europe/Berlin or America/New_York');
  }
}

function pagePassword(value: string): string {
  checkNewPassword(value);
  return value;
}

function broker(value: string): string {
  // A password in the address would stay on the card.
  expect(!value.includes('@'), 'the address alone; "mqtt user" and "mqtt password" have their own lines');
  const { data } = mqttSchema.safeParse({ url: value });
  expect(data, 'an address such as mqtt://192.168.1.10:1883');
  return data.url;
}

/** The key's bytes are fields with their lengths, the first of which repeats its type. That shows up a cut-off key. */
function sshKey(value: string): string {
  const [, type = '', encoded = ''] = /^((?:ssh|ecdsa|sk)-\S+)\s+([A-Za-z0-9+/]+=*)(?:\s|$)/.exec(value) ?? [];
  const bytes = Buffer.from(encoded, 'base64');
  let end = 0;
  while (end + 4 <= bytes.length) end += 4 + bytes.readUInt32BE(end);
  const isWhole = end === bytes.length && end > 4 + type.length && bytes.toString('latin1', 4).startsWith(type);
  expect(isWhole, 'the whole line of a public key, from a file such as id_ed25519.pub');
  return `${type} ${encoded}`;
}

function onOrOff(value: string): string {
  expect(/^(on|yes|true|1|off|no|false|0)$/i.test(value), 'on or off');
  return /^(on|yes|true|1)$/i.test(value) ? 'on' : 'off';
}

export const READERS = {
  'wifi name': wifiName,
  'wifi password': wifiPassword,
  'wifi country': country,
  'wifi address': address,
  'ethernet address': address,
  gateway,
  dns: nameServers,
  'host name': hostName,
  'access point': onOrOff,
  'access point password': wifiPassword,
  password: pagePassword,
  'time zone': timeZone,
  'mqtt broker': broker,
  'mqtt user': asTyped,
  'mqtt password': asTyped,
  'ssh key': sshKey,
} satisfies Record<string, Reader>;

export type OptionKey = keyof typeof READERS;

/** An option that is left empty is absent. */
export type Options = Partial<Record<OptionKey, string>>;

export function isSecret(key: OptionKey): boolean {
  return key.endsWith('password');
}
