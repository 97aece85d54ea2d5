import { type IncomingMessage, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { type WebSocket, WebSocketServer } from 'ws';
import { Refusal } from '../../../firmware/core/errors.ts';
import { LIMITS } from '../../../firmware/core/limits.ts';
import { type Access, type ServerMessage, SOCKET_PATH } from '../../api.ts';
import { type Gate, loginNeeded } from '../access/gate.ts';
import type { Backend } from '../backend.ts';
import { runCommand } from '../command.ts';
import { ApiError, describeError, STATUSES } from '../errors.ts';
import type { Uploads } from '../files/uploads.ts';
import { revisionOf } from '../revision.ts';
import { hideSecrets } from '../secrets.ts';
import { Client } from './client.ts';
import { Feed } from './feed.ts';
import { type Message, parseMessage } from './messages.ts';

const HEARTBEAT_MS = 2000;
/** Guests are turned away first, so that they cannot lock the owner out. */
const MOST_CLIENTS = { show: 48, full: 64 };
const POLICY_VIOLATION = 1008;

/** The WebSockets of all open pages. */
export class Sockets {
  readonly #backend: Backend;
  readonly #gate: Gate;
  readonly #server = new WebSocketServer({ noServer: true, maxPayload: 2 * LIMITS.commandBytes });
  readonly #clients = new Set<Client>();
  readonly #feed: Feed;
  readonly #heartbeat = setInterval(() => {
    for (const client of this.#clients) client.heartbeat();
    // A browser does not see pings, and an engine that is restarting reports no state.
    this.#tellAll({ type: 'state', state: this.#backend.state() });
  }, HEARTBEAT_MS);
  readonly #unsubscribes: (() => void)[];

  constructor(backend: Backend, gate: Gate, uploads: Uploads) {
    this.#backend = backend;
    this.#gate = gate;
    this.#feed = new Feed(backend, this.#clients);
    this.#unsubscribes = [
      backend.onState((state) => this.#tellAll({ type: 'state', state })),
      backend.onShow((show) => this.#tellAll({ type: 'show', revision: revisionOf(show) })),
      backend.settings.changes.add((settings) => this.#tellAll({ type: 'settings', revision: revisionOf(settings) })),
      uploads.changes.add(() => this.#tellAll({ type: 'files' })),
    ];
  }

  async upgrade(request: IncomingMessage, stream: Duplex, head: Buffer): Promise<void> {
    stream.on('error', () => stream.destroy());
    try {
      const access = await this.#admit(request);
      this.#server.handleUpgrade(request, stream, head, (socket) => this.#attend(socket, request, access));
    } catch (error) {
      const body = describeError(error, this.#backend.log);
      const json = JSON.stringify(body);
      const status = STATUSES[body.code];
      const headers = `Connection: close\r\nContent-Type: application/json\r\nContent-Length: ${Buffer.byteLength(json)}`;
      stream.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${json}`, () => stream.destroy());
    }
  }

  stop(): void {
    clearInterval(this.#heartbeat);
    for (const unsubscribe of this.#unsubscribes) unsubscribe();
    for (const socket of this.#server.clients) socket.terminate();
    this.#server.close();
  }

  async #admit(request: IncomingMessage): Promise<Access> {
    this.#gate.checkHost(request);
    const { access } = await this.#gate.identify(request);
    if (access === 'none') throw loginNeeded();
    if (request.url?.split('?')[0] !== SOCKET_PATH)
      throw new Refusal(`the WebSocket is at ${SOCKET_PATH}`, 'not-found');
    if (this.#clients.size >= MOST_CLIENTS[access]) {
      throw new ApiError(`the limit of ${MOST_CLIENTS[access]} open pages is reached`, 'too-many');
    }
    return access;
  }

  #attend(socket: WebSocket, request: IncomingMessage, access: Access): void {
    const client = new Client(socket);
    const unsubscribe = this.#gate.changes.add(async () => {
      const visitor = await this.#gate.identify(request).catch(() => undefined);
      if (visitor?.access === access) return;
      socket.removeAllListeners('message').close(POLICY_VIOLATION, 'log in again');
    });
    this.#clients.add(client);
    // `close` follows it.
    socket.on('error', () => {});
    socket.on('close', () => {
      this.#clients.delete(client);
      unsubscribe();
    });
    socket.on('message', async (bytes: Buffer) => {
      // A flood of commands waits in the sender's buffers, not in the engine's.
      socket.pause();
      try {
        await this.#obey(client, parseMessage(bytes), access);
      } catch (error) {
        client.tell({ type: 'error', ...describeError(error, this.#backend.log) });
      }
      socket.resume();
    });
    client.tell({ type: 'state', state: hideSecrets(this.#backend.state()) });
    client.tell({ type: 'show', revision: revisionOf(this.#backend.show()) });
  }

  async #obey(client: Client, message: Message, access: Access): Promise<void> {
    if (message.type === 'command') return void (await runCommand(this.#backend, message.command, access));
    const isForEditors = message.type === 'watch' ? message.parts.some(Boolean) : message.trigger !== null;
    if (isForEditors && access !== 'full') throw loginNeeded();
    if (message.type === 'trigger') {
      client.trigger = message.trigger;
    } else {
      client.parts = [...new Set(message.parts)];
      client.fps = message.fps;
    }
    this.#feed.wake();
  }

  #tellAll(message: ServerMessage): void {
    if (this.#clients.size === 0) return;
    const hidden = hideSecrets(message);
    for (const client of this.#clients) client.tell(hidden);
  }
}
