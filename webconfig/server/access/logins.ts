import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

const COOKIE = 'wallflower';
const LOGIN = new RegExp(`(?:^|;\\s*)${COOKIE}=([\\w-]{22})\\.(\\d{1,12})\\.([\\w-]{43})(?:;|$)`);
const LIFE_SECONDS = 90 * 86_400;
const ATTRIBUTES = 'Path=/; HttpOnly; SameSite=Strict';

function sign(id: string, endSeconds: number, passwordHash: string): string {
  return createHmac('sha256', passwordHash).update(`${id}.${endSeconds}`).digest('base64url');
}

/**
 * A browser's login is a cookie, signed with the password's hash. So it outlasts a power cut without a write to the
 * card, and a new password ends them all.
 */
export class Logins {
  readonly #ended = new Set<string>();

  /** The id of the login that the request carries, if that is good. */
  idOf({ headers }: IncomingMessage, passwordHash: string | undefined): string | undefined {
    const [, id, end, signature] = LOGIN.exec(headers.cookie ?? '') ?? [];
    if (!passwordHash || !id || this.#ended.has(id) || Number(end) < Date.now() / 1000) return undefined;
    return timingSafeEqual(Buffer.from(signature!), Buffer.from(sign(id, Number(end), passwordHash))) ? id : undefined;
  }

  /** The `Set-Cookie` that begins a login, or with its `id` prolongs it. */
  begin(passwordHash: string, id = randomBytes(16).toString('base64url')): string {
    const endSeconds = Math.floor(Date.now() / 1000) + LIFE_SECONDS;
    return `${COOKIE}=${id}.${endSeconds}.${sign(id, endSeconds, passwordHash)}; Max-Age=${LIFE_SECONDS}; ${ATTRIBUTES}`;
  }

  /** The `Set-Cookie` that ends one. */
  end(id: string | undefined): string {
    if (id) this.#ended.add(id);
    return `${COOKIE}=; Max-Age=0; ${ATTRIBUTES}`;
  }
}
