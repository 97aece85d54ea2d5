import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { type Request, type Response, Router } from 'express';
import type { Access } from '../api.ts';
import { type Gate, loginNeeded } from './access/gate.ts';
import { ApiError } from './errors.ts';
import type { Route, RouteTable } from './route.ts';

const RANKS: Record<Access, number> = { none: 0, show: 1, full: 2 };

/** The declarations and a large show are worth it. The state, which scripts poll, mostly is not. */
const COMPRESS_FROM_BYTES = 8192;

async function sendJson(request: Request, response: Response, reply: unknown): Promise<void> {
  const json = Buffer.from(JSON.stringify(reply));
  const compresses = json.length >= COMPRESS_FROM_BYTES && request.acceptsEncodings('gzip');
  if (compresses) response.set('Content-Encoding', 'gzip');
  response.type('json').send(compresses ? await promisify(gzip)(json) : json);
}

function byPath(table: RouteTable): Map<string, Map<string, Route>> {
  const paths = new Map<string, Map<string, Route>>();
  for (const [key, route] of Object.entries<Route>(table)) {
    const [method, path] = key.split(' ') as [string, string];
    paths.set(path, (paths.get(path) ?? new Map()).set(method, route));
  }
  return paths;
}

/** Puts the gate in front of every route. */
export function apiRouter(table: RouteTable, gate: Gate): Router {
  const router = Router();
  for (const [path, methods] of byPath(table)) {
    router.all(path.replace(':name', '*name'), async (request, response) => {
      response.set('Cache-Control', 'no-store');
      const visitor = await gate.identify(request);
      const route = methods.get(request.method === 'HEAD' ? 'GET' : request.method);
      if (RANKS[visitor.access] < RANKS[route?.needs ?? 'show']) throw loginNeeded();
      if (!route) {
        const allowed = [...methods.keys()].join(', ');
        throw new ApiError(`${request.path} takes ${allowed}, not ${request.method}`, 'method', { Allow: allowed });
      }
      const reply = await route.answer({ request, response, visitor });
      if (reply !== undefined) await sendJson(request, response, reply);
    });
  }
  return router;
}
