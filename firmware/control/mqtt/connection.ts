/** How the broker is reached, and what to tell the user when it is not. */
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { unescape as percentDecode } from 'node:querystring';
import { createSecureContext } from 'node:tls';
import type { IClientOptions } from 'mqtt';
import { codeOf, messageOf } from '../../core/errors.ts';
import { decodeText } from '../../core/text-encoding.ts';
import type { MqttSettings } from './settings.ts';

const RECONNECT_MS = 500;
const CONNECT_TIMEOUT_MS = 5000;
/** The broker sends the last will after one and a half times this. */
const KEEPALIVE_SECONDS = 15;

const PEM_BLOCK = /(-----BEGIN [^-]+-----)([^-]*)(-----END [^-]+-----)/g;

async function readPem(key: string, value: string, dataDir: string): Promise<string | undefined> {
  if (value.trim() === '') return undefined;
  const read = (): Promise<string> =>
    readFile(resolve(dataDir, value.trim())).then(decodeText, (error) => {
      // The value is left out, as it may be a key that has lost its first line.
      throw new Error(`mqtt.${key} is neither PEM text nor a file that can be read (${codeOf(error)})`);
    });
  const text = value.includes('-----BEGIN') ? value : await read();
  // A field of one line, as a password field is, loses the line breaks of what is pasted into it.
  const blocks = [...text.matchAll(PEM_BLOCK)].map(([, begin, body, end]) => [
    begin,
    ...(body!.replace(/\s/g, '').match(/.{1,64}/g) ?? []),
    end,
  ]);
  if (blocks.length === 0) throw new Error(`mqtt.${key} holds no certificate or key in PEM form`);
  return blocks.flat().join('\n');
}

/** Rejects with an error for the user if a certificate cannot be used. */
export async function connectOptions(settings: MqttSettings, dataDir: string): Promise<IClientOptions> {
  const url = new URL(settings.url);
  const [ca, cert, key] = await Promise.all(
    (['ca', 'cert', 'key'] as const).map((name) => readPem(name, settings[name], dataDir)),
  );
  try {
    if (cert || key) createSecureContext({ cert, key });
  } catch (error) {
    throw new Error(`mqtt.cert and mqtt.key are no certificate with its key (${messageOf(error)})`);
  }
  const username = settings.username || percentDecode(url.username);
  const password = settings.password || percentDecode(url.password);
  if (password && !username) throw new Error('there is a password but no user name; set mqtt.username');
  return {
    protocol: url.protocol.slice(0, -1) as IClientOptions['protocol'],
    hostname: url.protocol.startsWith('ws') ? url.hostname : url.hostname.replace(/^\[(.*)\]$/, '$1'),
    ...(url.port && { port: Number(url.port) }),
    ...(url.protocol.startsWith('ws') && { path: url.pathname + url.search }),
    ...(username && { username }),
    ...(password && { password }),
    ca,
    cert,
    key,
    rejectUnauthorized: settings.verify,
    keepalive: KEEPALIVE_SECONDS,
    connectTimeout: CONNECT_TIMEOUT_MS,
    reconnectPeriod: RECONNECT_MS,
    reconnectOnConnackError: true,
    resubscribe: false,
    queueQoSZero: false,
    // The cache is a buffer for each of 65,536 numbers: megabytes, and a stall at the first connection.
    writeCache: false,
  };
}

/** The broker's address without a password. */
export function brokerName({ url }: MqttSettings): string {
  const { protocol, host } = new URL(url);
  return `${protocol}//${host}`;
}

const CAUSES: [RegExp, string][] = [
  [/^(4|5|134|135)$/, 'refuses the user name or password'],
  [/^ECONNREFUSED$/, 'refuses the connection; check that the broker runs'],
  [/^(ENOTFOUND|EAI_AGAIN)$/, 'has a name that cannot be looked up'],
  [/^(ENETUNREACH|EHOSTUNREACH|ETIMEDOUT)$/, 'cannot be reached; check the network'],
  [/^(ECONNRESET|EPIPE|EPROTO)$/, 'closed the connection'],
  [/^ERR_TLS_CERT_ALTNAME_INVALID$/, 'has a certificate for another name'],
  [/^CERT_(HAS_EXPIRED|NOT_YET_VALID)$/, "has a certificate that is not valid today; check this box's clock too"],
  [/SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/, 'has a certificate that is not trusted; put its authority in mqtt.ca'],
];

export function describeFailure(error: Error | undefined): string {
  if (!error) return 'closed the connection';
  const code = codeOf(error) ?? '';
  if (/timeout/i.test(error.message)) return 'does not answer';
  // OpenSSL's message differs from one attempt to the next, which would fill the log.
  return CAUSES.find(([pattern]) => pattern.test(code))?.[1] ?? `failed (${code || error.message})`;
}
