import { randomBytes } from 'node:crypto';
import * as z from 'zod';
import { Refusal } from '../../../firmware/core/errors.ts';
import { validate } from '../../../firmware/core/validate.ts';
import type { Session, Token } from '../../api.ts';
import { type Gate, LOGGED_IN, loginNeeded, sha256, type Visitor } from '../access/gate.ts';
import { isFromLoopback } from '../access/origin.ts';
import { checkNewPassword, hashPassword } from '../access/password.ts';
import { tokenNameSchema } from '../access/settings.ts';
import type { Backend, StoredSettings } from '../backend.ts';
import { COMMAND_LIMIT, readJson } from '../body.ts';
import { ApiError } from '../errors.ts';
import { type Call, nameIn, type RoutesUnder } from '../route.ts';

/** Whoever can pull the plug of a box without a password may give it one. */
const FIRST_PASSWORD_MINUTES = 15;

async function readPassword({ request }: Call): Promise<string> {
  const { password } = Object(await readJson(request, COMMAND_LIMIT));
  // Checked by hand, because a schema's message would quote it.
  if (typeof password !== 'string') throw new Refusal('expected {"password": "..."}');
  return password;
}

function tokensIn({ tokens = [] }: StoredSettings): Token[] {
  return tokens.map(({ name, created }) => ({ name, created }));
}

export function accessRoutes(
  backend: Backend,
  gate: Gate,
  showMode: boolean,
): RoutesUnder<'session' | 'login' | 'logout' | 'password' | 'tokens'> {
  const { settings, version } = backend;

  function passwordFor({ access }: Visitor): Session['password'] {
    if (settings.current.password) return 'set';
    return access === 'full' || backend.uptimeSeconds() < FIRST_PASSWORD_MINUTES * 60 ? 'open' : 'closed';
  }

  function sessionOf(visitor: Visitor): Session {
    return { ...visitor, password: passwordFor(visitor), showMode, id: settings.current.id, version };
  }

  function logIn({ request, response, visitor }: Call): Session {
    response.set('Set-Cookie', gate.logIn());
    return sessionOf(isFromLoopback(request) ? visitor : LOGGED_IN);
  }

  function checkMaySetPassword(visitor: Visitor): void {
    const password = passwordFor(visitor);
    if (visitor.access === 'full' || password === 'open') return;
    if (password === 'set') throw loginNeeded();
    throw new ApiError(
      `the first password can be set only within ${FIRST_PASSWORD_MINUTES} minutes of a boot; turn the box off and on`,
      'forbidden',
    );
  }

  return {
    'GET /api/session': {
      needs: 'none',
      answer({ request, response, visitor }) {
        const cookie = gate.prolong(request);
        if (cookie) response.set('Set-Cookie', cookie);
        return sessionOf(visitor);
      },
    },
    'POST /api/login': {
      needs: 'none',
      async answer(call) {
        await gate.checkPassword(call.request, await readPassword(call));
        return logIn(call);
      },
    },
    'POST /api/logout': {
      needs: 'none',
      answer({ request, response, visitor }) {
        response.set('Set-Cookie', gate.logOut(request));
        return sessionOf(visitor.loggedIn ? gate.stranger() : visitor);
      },
    },
    'PUT /api/password': {
      needs: 'none',
      async answer(call) {
        checkMaySetPassword(call.visitor);
        const typed = await readPassword(call);
        checkNewPassword(typed);
        const password = await hashPassword(typed);
        await settings.update((current) => {
          // Another first visitor may have been quicker.
          checkMaySetPassword(call.visitor);
          return { ...current, password };
        });
        backend.log.info(`The password was set from ${call.request.socket.remoteAddress}`);
        return logIn(call);
      },
    },
    'GET /api/tokens': { needs: 'full', answer: () => tokensIn(settings.current) },
    'POST /api/tokens': {
      needs: 'full',
      async answer({ request }) {
        const { name } = validate(z.strictObject({ name: tokenNameSchema }), await readJson(request));
        const token = `wf_${randomBytes(24).toString('base64url')}`;
        const created = new Date().toISOString();
        await settings.update(({ tokens = [], ...rest }) => {
          if (tokens.some((known) => known.name === name)) {
            throw new Refusal(`there is a token "${name}" already; choose another name`, 'conflict');
          }
          return { ...rest, tokens: [...tokens, { name, hash: sha256(token), created }] };
        });
        return { name, created, token };
      },
    },
    'DELETE /api/tokens/:name': {
      needs: 'full',
      async answer({ request }) {
        const name = nameIn(request);
        const stored = await settings.update(({ tokens = [], ...rest }) => {
          const kept = tokens.filter((known) => known.name !== name);
          if (kept.length === tokens.length) throw new Refusal(`there is no token "${name}"`, 'not-found');
          return { ...rest, tokens: kept };
        });
        return tokensIn(stored);
      },
    },
  };
}
