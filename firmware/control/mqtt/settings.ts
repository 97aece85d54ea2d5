import * as z from 'zod';
import { flag, param, text } from '../../core/params.ts';

const SCHEMES = ['mqtt:', 'mqtts:', 'ws:', 'wss:'];

/** An address as people type it: a bare host means `mqtt://`, and other programs' names for the schemes count too. */
function spellUrl(value: unknown): unknown {
  if (typeof value !== 'string' || value.trim() === '') return typeof value === 'string' ? '' : value;
  const [, scheme = 'mqtt', rest] = /^(?:(\w+):\/\/)?(.*)$/s.exec(value.trim())!;
  const name = scheme.toLowerCase();
  return `${name.replace(/^tcp$/, 'mqtt').replace(/^(ssl|tls)$/, 'mqtts')}://${rest}`;
}

function isBrokerUrl(url: string): boolean {
  return url === '' || (URL.canParse(url) && SCHEMES.includes(new URL(url).protocol) && new URL(url).hostname !== '');
}

// The message does not begin with "expected", which would have the address and any password in it quoted back.
const urlSchema = z.preprocess(
  spellUrl,
  z.string().refine(isBrokerUrl, { error: 'this is no address of a broker, such as mqtt://192.168.1.10:1883' }),
);

const groupSchema = z
  .string()
  .regex(/^[^/+#\p{Cc}]{1,64}$/u, { error: 'expected a name of 1 to 64 characters without "/", "+" or "#"' });

const prefixSchema = z
  .string()
  .regex(/^[\w-]{1,64}(\/[\w-]{1,64}){0,3}$/, { error: 'expected a topic such as "homeassistant"' });

export const mqttSchema = z.strictObject({
  url: param(urlSchema, '', 'Broker', 'Such as mqtt://192.168.1.10, or mqtts:// for TLS. Empty turns MQTT off.'),
  username: text('', 'User name'),
  password: text('', 'Password', undefined, 'secret'),
  groups: param(z.array(groupSchema).max(100), [], 'Groups', 'The box also obeys wallflower/group/<name>/set.'),
  allowRetained: flag(false, 'Obey retained commands', 'They replay at each connection. Steps and toggles never do.'),
  homeAssistant: flag(true, 'Announce to Home Assistant'),
  discoveryPrefix: param(prefixSchema, 'homeassistant', 'Discovery prefix'),
  ca: text('', 'CA certificate', "PEM text, or a file's path. Empty trusts the public authorities.", 'lines'),
  cert: text('', 'Client certificate', "PEM text, or a file's path.", 'lines'),
  key: text('', 'Client key', "PEM text, or a file's path.", 'secret'),
  verify: flag(true, "Check the broker's certificate"),
});

export type MqttSettings = z.output<typeof mqttSchema>;
