import { Router } from 'express';
import type { Access } from '../api.ts';
import { type Gate, loginNeeded } from './access/gate.ts';
import { ApiError } from './errors.ts';
import type { Route, RouteTable } from './route.ts';

const RANKS: Record<Access, number> = { none: 0, show: 1, full: 2 };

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
      if (reply !== undefined) response.json(reply);
    });
  }
  return router;
}
