/** The web server. Its parts are wired together here. */
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import express, { type Express } from 'express';
import { codeOf, Refusal } from '../../firmware/core/errors.ts';
import { Gate } from './access/gate.ts';
import { hashTypedPassword } from './access/stored-password.ts';
import type { Backend } from './backend.ts';
import { answerErrors } from './errors.ts';
import { Uploads } from './files/uploads.ts';
import { pageFiles } from './page-files.ts';
import type { RouteTable } from './route.ts';
import { apiRouter } from './router.ts';
import { accessRoutes } from './routes/access.ts';
import { backupRoutes } from './routes/backup.ts';
import { editingRoutes } from './routes/editing.ts';
import { fileRoutes } from './routes/files.ts';
import { playRoutes } from './routes/play.ts';
import { settingsRoutes } from './routes/settings.ts';
import { showRoutes } from './routes/show.ts';
import { Sockets } from './socket/sockets.ts';
import { WebSocketOnlyRequest } from './socket/upgrade.ts';

/** An upload may take as long as it likes, while it moves. */
const IDLE_MS = 5 * 60_000;

const HEADERS = {
  'Content-Security-Policy':
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; base-uri 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
};

export interface ServerOptions {
  readonly host: string;
  readonly port: number;
  /** Whether the page opens on show mode alone. */
  readonly showMode: boolean;
  /** The built page. */
  readonly pageDir: string;
}

export interface WebServer {
  readonly url: string;
  stop(): Promise<void>;
}

function createApp(backend: Backend, gate: Gate, uploads: Uploads, { showMode, pageDir }: ServerOptions): Express {
  const routes: RouteTable = {
    ...accessRoutes(backend, gate, showMode),
    ...playRoutes(backend),
    ...showRoutes(backend),
    ...fileRoutes(backend, uploads),
    ...backupRoutes(backend, uploads),
    ...settingsRoutes(backend),
    ...editingRoutes(backend),
  };
  return express()
    .disable('x-powered-by')
    .disable('etag')
    .use((request, response, next) => {
      response.set(HEADERS);
      gate.checkHost(request);
      next();
    })
    .use(apiRouter(routes, gate), pageFiles(pageDir))
    .use((request) => {
      throw new Refusal(`there is no ${request.method} ${request.originalUrl.split('?')[0]}`, 'not-found');
    })
    .use(answerErrors(backend.log));
}

async function listen(server: Server, { host, port }: ServerOptions): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const noSuchHost = `${host} is no address of this machine; give --host one that is, or 0.0.0.0 for all`;
    const causes: Record<string, string> = {
      EADDRINUSE: `port ${port} is in use by another program; stop that, or choose another with --port`,
      EACCES: `there is no permission to use port ${port}; choose one above 1023 with --port`,
      EADDRNOTAVAIL: noSuchHost,
      ENOTFOUND: noSuchHost,
      EAI_AGAIN: noSuchHost,
    };
    const cause = causes[codeOf(error) ?? ''];
    throw cause ? new Refusal(cause, 'conflict') : error;
  }
  return `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`;
}

export async function startServer(backend: Backend, options: ServerOptions): Promise<WebServer> {
  const gate = new Gate(backend.settings, options.host);
  const uploads = new Uploads(backend.uploadsDir);
  await Promise.all([hashTypedPassword(backend), uploads.sweep()]);
  const app = createApp(backend, gate, uploads, options);
  const server = createServer(
    { requestTimeout: 0, headersTimeout: 60_000, IncomingMessage: WebSocketOnlyRequest },
    app,
  );
  // A client that asks before it sends a large body can then be refused before it sends any.
  server.on('checkContinue', app);
  const url = await listen(server.setTimeout(IDLE_MS), options);
  const sockets = new Sockets(backend, gate, uploads);
  server.on('upgrade', (request, stream, head) => sockets.upgrade(request, stream, head));
  return {
    url,
    async stop() {
      sockets.stop();
      server.close().closeAllConnections();
    },
  };
}
