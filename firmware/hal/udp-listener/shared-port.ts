import { createSocket, type Socket } from 'node:dgram';
import type { Peer } from './udp-listener.ts';

const ANY = '0.0.0.0';
/** A frame of many universes comes in one burst. The kernel grants as much of this as `net.core.rmem_max` allows. */
const RECEIVE_BUFFER_BYTES = 4 * 1024 * 1024;

/**
 * One UDP port, which other programs may have open too. Broadcast and multicast reach all of them, but unicast goes to
 * one socket alone: the one bound to that very address, or else the one opened last. So each address of the machine
 * gets a socket beside the general one, and a desk that starts here later cannot take our packets away.
 */
export class SharedPort {
  /** Why the general socket is not open. */
  problem: string | undefined;
  readonly #port: number;
  readonly #received: (bytes: Buffer, from: Peer) => void;
  readonly #changed: () => void;
  readonly #sockets = new Map<string, Socket>();

  constructor(port: number, received: (bytes: Buffer, from: Peer) => void, changed: () => void) {
    this.#port = port;
    this.#received = received;
    this.#changed = changed;
  }

  /** Opens what is missing, and closes the sockets of addresses that have gone. */
  follow(addresses: readonly string[]): void {
    const wanted = [ANY, ...addresses];
    for (const address of this.#sockets.keys()) if (!wanted.includes(address)) this.#drop(address);
    for (const address of wanted) if (!this.#sockets.has(address)) this.#open(address);
  }

  send(bytes: Uint8Array, to: Peer): void {
    // A forged packet can name port 0 as its sender, and `send` throws at that.
    if (to.port > 0) this.#sockets.get(ANY)?.send(bytes, to.port, to.address, () => {});
  }

  close(): void {
    for (const address of this.#sockets.keys()) this.#drop(address);
  }

  #open(address: string): void {
    const socket = createSocket({ type: 'udp4', reuseAddr: true, recvBufferSize: RECEIVE_BUFFER_BYTES });
    const note = (problem: string | undefined): void => {
      if (address !== ANY) return;
      this.problem = problem;
      this.#changed();
    };
    this.#sockets.set(address, socket);
    socket.on('message', this.#received);
    socket.on('error', (error: NodeJS.ErrnoException) => {
      if (this.#sockets.get(address) !== socket) return;
      this.#drop(address);
      note(this.#describe(error));
    });
    socket.bind(this.#port, address, () => {
      socket.setBroadcast(true);
      note(undefined);
    });
  }

  #drop(address: string): void {
    this.#sockets.get(address)?.close();
    this.#sockets.delete(address);
  }

  #describe({ code, message }: NodeJS.ErrnoException): string {
    if (code === 'EADDRINUSE') return `another program has UDP port ${this.#port} to itself; close it. Retrying`;
    if (code === 'EACCES') return `UDP port ${this.#port} needs root; choose a port above 1023`;
    return `UDP port ${this.#port} cannot be opened (${message}); retrying`;
  }
}
