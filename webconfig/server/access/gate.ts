import { createHash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { hostname } from 'node:os';
import { Listeners } from '../../../firmware/core/listeners.ts';
import { Queue } from '../../../firmware/core/queue.ts';
import type { Access } from '../../api.ts';
import type { SettingsKeeper } from '../backend.ts';
import { ApiError } from '../errors.ts';
import { Attempts } from './attempts.ts';
import { Logins } from './logins.ts';
import { checkHost, checkOrigin, isFromLoopback, namesOf } from './origin.ts';
import { verifyPassword } from './password.ts';

export interface Visitor {
  readonly access: Access;
  readonly loggedIn: boolean;
}

export const LOGGED_IN: Visitor = { access: 'full', loggedIn: true };

export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

export function loginNeeded(message = 'this needs the password or a token'): ApiError {
  return new ApiError(message, 'login', { 'WWW-Authenticate': 'Bearer' });
}

/** The token or password, as a bearer or in the place of Basic's password. */
function credentialOf({ headers }: IncomingMessage): string | undefined {
  const [, scheme, value] = /^(bearer|basic) +(.+)$/i.exec(headers.authorization ?? '') ?? [];
  if (scheme?.toLowerCase() !== 'basic') return value;
  return Buffer.from(value!, 'base64')
    .toString()
    .replace(/^[^:]*:/, '');
}

/** Decides what a request may do. */
export class Gate {
  /** Tells that somebody's access may have ended. */
  readonly changes = new Listeners<void>();
  readonly #settings: SettingsKeeper;
  readonly #listenName: string;
  readonly #attempts = new Attempts();
  readonly #logins = new Logins();
  /** One hash at a time bounds the memory, and has each attempt counted before the next is let in. */
  readonly #hashing = new Queue();
  /** Spares a script that sends the password with each request the slow hash. */
  #lastRight = '';

  constructor(settings: SettingsKeeper, listenName: string) {
    this.#settings = settings;
    this.#listenName = listenName;
    settings.changes.add(() => this.changes.emit());
  }

  checkHost(request: IncomingMessage): void {
    checkHost(request, [...namesOf(hostname()), this.#listenName, ...this.#settings.current.web.hostNames]);
  }

  /** Throws for a request from another site, or with a wrong password or token. */
  async identify(request: IncomingMessage): Promise<Visitor> {
    const { password, tokens = [], web } = this.#settings.current;
    checkOrigin(request, web.hostNames);
    if (isFromLoopback(request)) return { access: 'full', loggedIn: false };
    if (this.#logins.idOf(request, password)) return LOGGED_IN;
    const credential = credentialOf(request);
    if (credential === undefined) return this.stranger();
    const hash = sha256(credential);
    if (!tokens.some((token) => token.hash === hash)) await this.checkPassword(request, credential);
    return LOGGED_IN;
  }

  stranger(): Visitor {
    return { access: this.#settings.current.web.openShowMode ? 'show' : 'none', loggedIn: false };
  }

  /** Rejects if it is wrong, or if the client has guessed too often. */
  checkPassword(request: IncomingMessage, typed: string): Promise<void> {
    const address = request.socket.remoteAddress ?? '';
    return this.#hashing.run(async () => {
      const { password } = this.#settings.current;
      if (!password) throw loginNeeded('this box has no password yet, and no such token');
      this.#attempts.check(address);
      const pair = sha256(password + typed);
      if (pair !== this.#lastRight && !(await verifyPassword(typed, password))) {
        this.#attempts.failed(address);
        throw loginNeeded(request.headers.authorization ? 'wrong password or token' : 'wrong password');
      }
      this.#lastRight = pair;
    });
  }

  /** Returns the `Set-Cookie`. */
  logIn(): string {
    return this.#logins.begin(this.#settings.current.password!);
  }

  /** Returns the `Set-Cookie`, if the request has a login. */
  prolong(request: IncomingMessage): string | undefined {
    const { password } = this.#settings.current;
    const id = this.#logins.idOf(request, password);
    return id && this.#logins.begin(password!, id);
  }

  /** Returns the `Set-Cookie`. */
  logOut(request: IncomingMessage): string {
    const cookie = this.#logins.end(this.#logins.idOf(request, this.#settings.current.password));
    this.changes.emit();
    return cookie;
  }
}
