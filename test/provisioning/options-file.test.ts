import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { Refusal } from '../../firmware/core/errors.ts';
import { READERS } from '../../provisioning/boot/options.ts';
import { parseOptionsFile, wipeLines } from '../../provisioning/boot/options-file.ts';

const SSH_KEY = 'ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8g';
const parse = (text) => parseOptionsFile(Buffer.from(text));

const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16': (text) => iconv.encode(text, 'utf-16le', { addBOM: true }),
  'UTF-16, big-endian': (text) => iconv.encode(text, 'utf-16be', { addBOM: true }),
  'UTF-16 without a mark': (text) => iconv.encode(text, 'utf-16le'),
  ANSI: (text) => iconv.encode(text, 'windows-1252'),
};

test('the file on a new card names every option, and has no mistake', () => {
  const template = readFileSync('provisioning/image/wallflower.txt', 'utf8');
  expect(template.match(/^[a-z ]+(?= =)/gm).sort()).toEqual(Object.keys(READERS).sort());
  expect(parse(template)).toMatchObject({ options: { 'access point': 'on' }, mistakes: [] });
});

test.each(Object.keys(ENCODINGS))('%s is read, and wiped in place', (name) => {
  const text = (password) => `Wi-Fi Name = Café €\r\n# a=b\r\nWIFI_PASSWORD = ${password}\r\ndns=1.2.3.4`;
  const bytes = ENCODINGS[name](text('gehäim#=;1 2'));
  const file = parseOptionsFile(bytes);
  expect(file.options).toEqual({ 'wifi name': 'Café €', 'wifi password': 'gehäim#=;1 2', dns: '1.2.3.4' });
  const spaces = name.startsWith('UTF-8') ? 5 : 4;
  expect(wipeLines(bytes, [3])).toEqual(ENCODINGS[name](text(`********${' '.repeat(spaces)}`)));
});

test.each([
  ['ethernet address', '2.0.0.1 255.0.0.0', '2.0.0.1/8'],
  ['ethernet address', '192.168.1.50', '192.168.1.50/24'],
  ['wifi address', '10.0.0.9 / 255.255.252.0', '10.0.0.9/22'],
  ['wifi address', 'DHCP', undefined],
  ['wifi name', '" spaced "', ' spaced '],
  ['wifi name', '“Home”', 'Home'],
  ['wifi country', 'uk', 'GB'],
  ['dns', '1.1.1.1;9.9.9.9', '1.1.1.1, 9.9.9.9'],
  ['host name', 'Lobby.local', 'lobby'],
  ['time zone', 'america/new york', 'America/New_York'],
  ['mqtt broker', '192.168.1.10:1883', 'mqtt://192.168.1.10:1883'],
  ['access point', 'No', 'off'],
  ['ssh key', `${SSH_KEY} me@my pc`, SSH_KEY],
])('%s = %s', (key, typed, value) => {
  const { options, mistakes } = parse(`${key} = ${typed}`);
  expect([options[key], mistakes]).toEqual([value, []]);
});

test.each([
  ['wifi password = hunter2', /^line 1: wifi password: expected 8 to 63/],
  ['password = hunter2', /^line 1: password: .* at least 8/],
  ['\nwifi password hunter2', /^line 2: expected a name, "="/],
  ['wifi pasword: hunter2=', /^line 1: the name before "=" is not known; expected one of: wifi name/],
  ['mqtt broker = mqtt://me:hunter2@host', /"mqtt password" have their own lines/],
  ['dns = 1.1.1.1\ndns = 2.2.2.2', /^line 2: "dns" is on line 1 already/],
  ['ethernet address = 10.0.0.1/255.0.255.0', /such as 192.168.1.50\/24/],
  ['ethernet address = 10.0.0.256', /such as 192.168.1.50\/24/],
  ['host name = my wall', /such as lobby-wall/],
  ['wifi country = Germany', /two letters/],
  ['time zone = Berlin', /such as Europe\/Berlin/],
  [`ssh key = ${SSH_KEY.slice(0, -8)}`, /the whole line of a public key/],
  [`ssh key = command="reboot" ${SSH_KEY}`, /the whole line of a public key/],
])('%j is a mistake, told without the secret', (text, message) => {
  const { mistakes } = parse(text);
  expect(mistakes).toEqual([expect.stringMatching(message)]);
  expect(mistakes[0]).not.toContain('hunter2');
});

test.each([
  [Buffer.from('wifi name = Home # upstairs'), /^line 1: wifi name: the "#" .* part of the value/],
  [Buffer.from('wifi name = Our\u00a0Home'), /no-break space/],
  [ENCODINGS.ANSI('wifi name = Café'), /save the file as UTF-8/],
])('%s is taken, with a doubt', (bytes, doubt) => {
  expect(parseOptionsFile(bytes)).toMatchObject({ mistakes: [], doubts: [expect.stringMatching(doubt)] });
});

test('rich text is refused as a whole', () => {
  expect(() => parse('{\\rtf1\\ansi wifi name = x}')).toThrow(/not plain text/);
});

test('any bytes give options, mistakes or a refusal', () => {
  const line = fc.tuple(fc.constantFrom(...Object.keys(READERS)), fc.string({ unit: 'binary' }));
  const lines = fc.array(line).map((pairs) => Buffer.from(pairs.map((pair) => pair.join('=')).join('\n')));
  const outcome = (bytes) => {
    try {
      return Object.values(parseOptionsFile(bytes).options).every((value) => !/[\r\n]/.test(value));
    } catch (error) {
      return error instanceof Refusal;
    }
  };
  fc.assert(fc.property(fc.oneof(fc.uint8Array(), lines), outcome));
});

test('any password is read as typed, and is stars once wiped', () => {
  const passwords = fc.string({ unit: 'grapheme', minLength: 1 }).filter((text) => !/^\*+$/.test(text));
  const unicode = fc.constantFrom(...Object.keys(ENCODINGS).filter((name) => name !== 'ANSI'));
  const property = fc.property(passwords, unicode, fc.constantFrom('\n', '\r\n', '\r'), (password, name, end) => {
    const bytes = ENCODINGS[name](['', `mqtt password =\t"${password}"`, 'mqtt user = me'].join(end));
    expect(parseOptionsFile(bytes).options['mqtt password']).toBe(password);
    const after = parseOptionsFile(wipeLines(bytes, [2]));
    expect([after.options, after.wiped]).toEqual([{ 'mqtt user': 'me' }, ['mqtt password']]);
  });
  fc.assert(property);
});
