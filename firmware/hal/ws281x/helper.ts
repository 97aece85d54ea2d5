/** The privileged side of `helper-protocol.ts`. */
import { createServer, type Server, type Socket } from 'node:net';
import { decodeShape, SHAPE_BYTES } from './helper-protocol.ts';
import { type Addon, Lines } from './lines.ts';
import type { StripShape } from './ws281x.ts';

/** Both lines are sent at once, so the first one's frame waits this long for the other's. */
const PAIRING_MS = 3;

export interface Helper {
  readonly server: Server;
  /** Darkens and frees every line. DMA would go on after the process has ended. */
  stop(): void;
}

/** `loadAddon` throws if the addon cannot work here, and each client is told why. */
export function createHelper(loadAddon: () => Addon): Helper {
  const clients = new Map<Socket, StripShape>();
  const waiting = new Set<Socket>();
  let lines: Lines | undefined;
  let pairing: NodeJS.Timeout | undefined;

  function refuse(socket: Socket, error: unknown): void {
    socket.removeAllListeners('readable');
    socket.end(`${(error as Error).message.split('\n')[0]}\n`, () => socket.destroy());
  }

  function render(): void {
    clearTimeout(pairing);
    pairing = undefined;
    const served = [...waiting];
    waiting.clear();
    try {
      if (served.length > 0) lines!.render();
      for (const socket of served) socket.write('\n');
    } catch (error) {
      for (const socket of served) refuse(socket, error);
    }
  }

  function greet(socket: Socket): StripShape | undefined {
    const bytes: Buffer | null = socket.read(SHAPE_BYTES);
    if (bytes?.length !== SHAPE_BYTES) return undefined;
    const shape = decodeShape(bytes);
    lines ??= new Lines(loadAddon());
    lines.add(shape);
    clients.set(socket, shape);
    socket.write('\n');
    return shape;
  }

  function receive(socket: Socket): void {
    const shape = clients.get(socket) ?? greet(socket);
    if (!shape) return;
    const length = shape.pixels * shape.bytesPerPixel;
    for (let frame = socket.read(length); frame?.length === length; frame = socket.read(length)) {
      lines!.load(shape, frame);
      waiting.add(socket);
    }
    if (waiting.size === lines!.count) render();
    else if (waiting.size > 0) pairing ??= setTimeout(render, PAIRING_MS);
  }

  function leave(socket: Socket): void {
    const shape = clients.get(socket);
    clients.delete(socket);
    waiting.delete(socket);
    socket.destroy();
    try {
      if (shape) lines!.remove(shape);
    } catch {
      // The line is gone either way. If the fault lasts, the next frame of another line reports it.
    }
  }

  const server = createServer((socket) => {
    socket.on('error', () => {}).on('close', () => leave(socket));
    socket.on('readable', () => {
      try {
        receive(socket);
      } catch (error) {
        refuse(socket, error);
      }
    });
  });

  return {
    server,
    stop() {
      server.close();
      for (const socket of clients.keys()) leave(socket);
    },
  };
}
