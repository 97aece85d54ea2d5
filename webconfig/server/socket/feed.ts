import { setTimeout as sleep } from 'node:timers/promises';
import { encodePreview } from '../../api.ts';
import type { Backend } from '../backend.ts';
import { describeError } from '../errors.ts';
import type { Client } from './client.ts';

/** The engine copies each preview between two frames. Many large ones come less often, so that it keeps its time. */
const MOST_PIXELS_PER_MS = 4000;

type Source = Pick<Backend, 'frame' | 'triggerLevel' | 'log'>;

/** Sends previews and levels while any client wants them. The engine is asked once for all who watch a part. */
export class Feed {
  readonly #source: Source;
  readonly #clients: ReadonlySet<Client>;
  /** Slots are counted from one origin, so clients of one rate fall due together. */
  readonly #lastSlots = new WeakMap<Client, number>();
  #isRunning = false;

  constructor(source: Source, clients: ReadonlySet<Client>) {
    this.#source = source;
    this.#clients = clients;
  }

  /** To be called when a client's wishes have changed. */
  wake(): void {
    if (!this.#isRunning) void this.#run();
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    for (let watchers = this.#watchers(); watchers.length > 0; watchers = this.#watchers()) {
      const startMs = performance.now();
      const slotOf = ({ fps }: Client): number => Math.floor((startMs * fps) / 1000);
      const due = watchers.filter((client) => client.isReady && this.#lastSlots.get(client) !== slotOf(client));
      for (const client of due) this.#lastSlots.set(client, slotOf(client));
      const pixels = await this.#serve(due).catch((error) => {
        // While the engine restarts, a round is skipped. Anything else is logged.
        describeError(error, this.#source.log);
        return 0;
      });
      const nextMs = Math.min(...watchers.map((client) => ((slotOf(client) + 1) * 1000) / client.fps));
      await sleep(Math.max(1, Math.max(nextMs, startMs + pixels / MOST_PIXELS_PER_MS) - performance.now() + 1));
    }
    this.#isRunning = false;
  }

  #watchers(): Client[] {
    return [...this.#clients].filter(({ parts, trigger }) => parts.length > 0 || trigger);
  }

  /** Resolves with the number of pixels that the engine copied. */
  async #serve(clients: readonly Client[]): Promise<number> {
    const previews = new Map<string, Uint8Array>();
    let pixels = 0;
    for (const part of new Set(clients.flatMap(({ parts }) => parts))) {
      const frame = await this.#source.frame(part);
      if (!frame) continue;
      previews.set(part, encodePreview({ part, ...frame }));
      pixels += frame.width * frame.height;
    }
    for (const client of clients) {
      if (client.trigger) client.tell({ type: 'level', level: await this.#source.triggerLevel(client.trigger) });
      client.show(client.parts.flatMap((part) => previews.get(part) ?? []));
    }
    return pixels;
  }
}
