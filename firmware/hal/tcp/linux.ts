import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { connect, type Socket } from 'node:net';
import { explainNetworkError, resolveHost } from '../udp/network.ts';
import type { Tcp } from './tcp.ts';

/** The system would try for minutes, ever more rarely. A fresh attempt finds a peer sooner when it is back. */
const CONNECT_TIMEOUT_MS = 1000;
const WATCH_INTERVAL_MS = 1000;

/** The bytes that the peer has not acknowledged yet. Node has no call for this. */
async function unacknowledged({ localPort = 0, remotePort = 0 }: Socket): Promise<number> {
  const hex = (port: number): string => port.toString(16).toUpperCase().padStart(4, '0');
  const table = await readFile('/proc/net/tcp', 'latin1').catch(() => '');
  const row = new RegExp(`:${hex(localPort)} \\w+:${hex(remotePort)} 01 (\\w+):`).exec(table);
  return row ? Number.parseInt(row[1]!, 16) : 0;
}

export const linuxTcp: Tcp = {
  async connect(host, port, onLost) {
    const explain = (error: Error): Error => explainNetworkError(error, host, port);
    const socket = connect({ host: await resolveHost(host), port, noDelay: true });
    const timeout = setTimeout(() => socket.destroy(new Error('ETIMEDOUT')), CONNECT_TIMEOUT_MS);
    try {
      await once(socket, 'connect');
    } catch (error) {
      throw explain(error as Error);
    } finally {
      clearTimeout(timeout);
    }
    socket.on('error', (error) => onLost(explain(error)));
    socket.on('end', () => onLost(explain(new Error('ECONNRESET')))).resume();

    // The system would keep megabytes for a peer that has gone or hangs, and deliver them all when it is back.
    let writtenBefore = 0;
    const watch = setInterval(async () => {
      const waiting = (await unacknowledged(socket)) + socket.writableLength;
      if (waiting > socket.bytesWritten - writtenBefore && !socket.destroyed) {
        socket.resetAndDestroy();
        onLost(new Error(`${host} takes no data; retrying`));
      }
      writtenBefore = socket.bytesWritten;
    }, WATCH_INTERVAL_MS).unref();

    return {
      write: (bytes) =>
        new Promise((resolve, reject) => socket.write(bytes, (error) => (error ? reject(explain(error)) : resolve()))),
      async close() {
        clearInterval(watch);
        socket.destroy();
      },
    };
  },
};
