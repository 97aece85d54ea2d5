import type { WebSocket } from 'ws';
import type { Trigger } from '../../../firmware/core/sound.ts';
import type { ServerMessage } from '../../api.ts';

export const DEFAULT_FPS = 15;
/** Rounds of previews that may be on their way. Two keep a quick link busy while the first is confirmed. */
const WINDOW = 2;
/** Heartbeats without an answer, after which a client counts as gone. */
const SILENT_BEATS = 20;

/**
 * One WebSocket, on which nothing piles up. The kernel would buffer many seconds of frames for a slow link, so each
 * round of them ends with a ping, and the client gets no more until its pongs catch up.
 */
export class Client {
  parts: readonly string[] = [];
  fps = DEFAULT_FPS;
  trigger: Trigger | null = null;
  readonly #socket: WebSocket;
  /** Each message says all there is to say of its type, so only the latest need wait. */
  readonly #waiting = new Map<ServerMessage['type'], ServerMessage>();
  #pinged = 0;
  #ponged = 0;
  #silentBeats = 0;

  constructor(socket: WebSocket) {
    this.#socket = socket;
    socket.on('pong', (data) => {
      // A client may answer only the last of several pings.
      this.#ponged = Math.max(this.#ponged, Number(data.toString()) || 0);
      this.#silentBeats = 0;
    });
  }

  get isReady(): boolean {
    return this.#pinged - this.#ponged < WINDOW && this.#socket.bufferedAmount === 0;
  }

  tell(message: ServerMessage): void {
    this.#waiting.set(message.type, message);
    this.#flush();
  }

  show(previews: readonly Uint8Array[]): void {
    for (const preview of previews) this.#socket.send(preview);
    this.#ping();
  }

  /** A phone that leaves the network closes nothing. */
  heartbeat(): void {
    if (++this.#silentBeats > SILENT_BEATS) this.#socket.terminate();
    else this.#ping();
  }

  #ping(): void {
    this.#socket.ping(`${++this.#pinged}`, undefined, () => this.#flush());
  }

  #flush(): void {
    for (const [type, message] of this.#waiting) {
      if (this.#socket.bufferedAmount > 0) return;
      this.#waiting.delete(type);
      this.#socket.send(JSON.stringify(message), () => this.#flush());
    }
  }
}
