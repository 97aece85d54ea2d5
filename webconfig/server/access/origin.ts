/** Keeps other web sites out, also when they are open in a browser on the box itself. */
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { ApiError } from '../errors.ts';

/** Endings that routers give to the machines of a home network, and that nobody can register. */
const HOME_DOMAINS = ['local', 'lan', 'home', 'home.arpa', 'internal', 'localdomain', 'fritz.box'];

const PROXY_HEADERS = ['forwarded', 'x-forwarded-for', 'x-real-ip'];

function parseUrl(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}

/** The names under which a machine with this host name is found on its network. */
export function namesOf(hostname: string): string[] {
  const [bare] = hostname.split('.');
  return ['localhost', hostname, `${bare}`, ...HOME_DOMAINS.map((domain) => `${bare}.${domain}`)];
}

function isAmong(url: URL | undefined, names: readonly string[]): boolean {
  const asked = url?.hostname.replace(/\.$/, '');
  // Of two boxes with one name, mDNS calls the second "name-2.local".
  const spellings = [asked, asked?.replace(/-\d+\.local$/, '.local')];
  return names.some((name) => spellings.includes(name.toLowerCase()));
}

/** A site can point its own name at the box (DNS rebinding). It cannot do that with an address. */
export function checkHost({ headers: { host } }: IncomingMessage, names: readonly string[]): void {
  const url = parseUrl(`http://${host}`);
  if (!host || isIP(url?.hostname.replace(/^\[|\]$/g, '') ?? '') || isAmong(url, names)) return;
  throw new ApiError(
    `this box does not answer to the host name ${host}; use its address, or add the name to web.hostNames in the settings`,
    'forbidden',
  );
}

/** `proxyNames` may be the origin although the Host differs, as it does behind a proxy. */
export function checkOrigin({ headers }: IncomingMessage, proxyNames: readonly string[]): void {
  const { origin, host } = headers;
  if (origin === undefined) {
    // A browser names no origin for an image or a link.
    if (!headers['sec-fetch-site']?.match(/^(cross|same)-site$/)) return;
  } else {
    const url = parseUrl(origin);
    const own = parseUrl(`${url?.protocol}//${host}`);
    if (url && (url.host === own?.host || (isAmong(url, proxyNames) && url.hostname !== own?.hostname))) return;
  }
  throw new ApiError(`requests from another origin (${origin ?? 'another site'}) are refused`, 'forbidden');
}

/** What a proxy on the box passes on comes from elsewhere. */
export function isFromLoopback({ socket, headers }: IncomingMessage): boolean {
  const isLoopback = (address = ''): boolean => /^(::1$|(::ffff:)?127\.)/.test(address);
  return (
    isLoopback(socket.remoteAddress) &&
    isLoopback(socket.localAddress) &&
    !PROXY_HEADERS.some((name) => name in headers)
  );
}
