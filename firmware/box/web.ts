import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import express, { type ErrorRequestHandler } from 'express';
import { messageOf } from '../core/errors.ts';
import { parseJson } from '../core/json.ts';
import { LIMITS } from '../core/limits.ts';
import { packagePath } from '../hal/package-paths.ts';
import { readShow } from '../show/read.ts';
import type { Box } from './box.ts';

export interface WebOptions {
  readonly host: string;
  readonly port: number;
  /** Whether the page opens on show mode alone. */
  readonly showMode: boolean;
}

export interface Web {
  readonly url: string;
  stop(): Promise<void>;
}

export async function startWeb(box: Box, { host, port }: WebOptions): Promise<Web> {
  const body = (limit: number): express.RequestHandler => express.raw({ type: () => true, limit });
  const refuse: ErrorRequestHandler = (error, _request, response, _next) =>
    response.status(400).json({ error: messageOf(error) });
  const server = express()
    .get('/api/state', (_request, response) => response.json(box.state()))
    .get('/api/show', (_request, response) => response.json(box.show()))
    .get('/api/frame', async (_request, response) =>
      response.send(Buffer.from((await box.engine.call('frame', ''))!.rgb)),
    )
    .post('/api/command', body(LIMITS.commandBytes), async (request, response) => {
      const state = await box.command(parseJson(request.body));
      await box.stateStored();
      response.json(state);
    })
    .put('/api/show', body(LIMITS.showBytes), async (request, response) => {
      const { show, notes } = readShow(request.body);
      await box.changeShow(() => show);
      response.json({ notes });
    })
    .use(express.static(packagePath('dist', 'page')), refuse)
    .listen(port, host);
  await once(server, 'listening');
  return {
    url: `http://${host}:${(server.address() as AddressInfo).port}/`,
    stop: async () => server.close().closeAllConnections(),
  };
}
