import type { StreamRequest, StreamSink, Streams } from '../core/host.ts';

/** A whole frame of channels, or a change in whether any can be received. */
export type StreamNews = { readonly channels: Uint8Array } | { readonly problem: string | undefined };

/** Generators that ask for the same share one stream. */
export const streamKey = (request: StreamRequest): string => JSON.stringify(request);

interface Stream {
  readonly request: StreamRequest;
  readonly sinks: Set<StreamSink>;
}

/** The engine's end of network input. The control process listens for what is `wanted`, and feeds it in. */
export class EngineStreams implements Streams {
  readonly #streams = new Map<string, Stream>();

  open(request: StreamRequest, lifetime: AbortSignal, sink: StreamSink): void {
    const key = streamKey(request);
    const stream = this.#streams.get(key) ?? { request, sinks: new Set() };
    this.#streams.set(key, stream);
    stream.sinks.add(sink);
    lifetime.addEventListener('abort', () => {
      stream.sinks.delete(sink);
      if (stream.sinks.size === 0) this.#streams.delete(key);
    });
  }

  wanted(): StreamRequest[] {
    return [...this.#streams.values()].map(({ request }) => request);
  }

  feed(key: string, news: StreamNews): void {
    for (const sink of this.#streams.get(key)?.sinks ?? []) {
      if ('channels' in news) sink.received(news.channels);
      else sink.faulted(news.problem);
    }
  }
}
