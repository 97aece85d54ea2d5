/** The control process's end of network input: it listens, and hands whole frames to the engine. */
import type { StreamRequest, StreamSink } from '../core/host.ts';
import type { Listeners } from '../core/listeners.ts';
import { receiveArtnet } from '../drivers/artnet/receiver.ts';
import type { DdpData } from '../drivers/ddp/decode.ts';
import { receiveDdp } from '../drivers/ddp/receiver.ts';
import type { LevelSink, Network } from '../drivers/receive/receiver.ts';
import { receiveSacn } from '../drivers/sacn/receiver.ts';
import { type StreamNews, streamKey } from '../engine/streams.ts';
import { FrameAssembler } from '../media/footage/assembler.ts';

/** The engine, as far as streams go. */
export interface StreamTaker {
  /** Hears all that is wanted, several times a second. */
  readonly streamRequests: Listeners<readonly StreamRequest[]>;
  /** Resolves once the engine has taken the news, or has gone. The bytes are copied during the call. */
  feedStream(key: string, news: StreamNews): Promise<void>;
}

/** One frame at a time is on its way to the engine. Of those that come meanwhile, only the latest follows it. */
function latestOnly(length: number, feed: (news: StreamNews) => Promise<void>): (frame: Uint8Array) => void {
  const channels = new Uint8Array(length);
  let isFresh = false;
  let isFeeding = false;
  async function pump(): Promise<void> {
    isFeeding = true;
    while (isFresh) {
      isFresh = false;
      await feed({ channels });
    }
    isFeeding = false;
  }
  return (frame) => {
    channels.set(frame);
    isFresh = true;
    if (!isFeeding) void pump();
  };
}

function receive(
  network: Network,
  name: string,
  request: StreamRequest,
  sink: StreamSink,
  lifetime: AbortSignal,
): void {
  const { protocol, channels, channelsPerUniverse } = request;
  const frames = new FrameAssembler(channels, network.clock, sink.received);
  const faults = { dropped() {}, faulted: sink.faulted };
  if (protocol === 'ddp') {
    const data = ({ offset, data, push }: DdpData): void => {
      frames.add(offset, data);
      if (push) frames.finish();
    };
    receiveDdp(network, request, { ...faults, data }, lifetime);
    return;
  }
  const count = Math.ceil(channels / channelsPerUniverse);
  const levels: LevelSink['levels'] = (slots, _from, universe) => {
    const index = universe - request.universe;
    frames.add(index * channelsPerUniverse, slots.subarray(0, channelsPerUniverse));
    if (index === count - 1) frames.finish();
  };
  if (protocol === 'sacn') receiveSacn(network, { ...request, count }, { ...faults, levels }, lifetime);
  else receiveArtnet(network, { ...request, count, name }, { ...faults, levels }, lifetime);
}

interface Listener {
  readonly lifetime: AbortController;
  problem?: string;
}

/** Listens for as long as a generator wants a stream, and for no longer. Desks list this box as `name()`. */
export function startStreams(engine: StreamTaker, network: Network, name: () => string): { stop(): Promise<void> } {
  const listeners = new Map<string, Listener>();

  function listen(key: string, request: StreamRequest): Listener {
    const listener: Listener = { lifetime: new AbortController() };
    const sink: StreamSink = {
      received: latestOnly(request.channels, (news) => engine.feedStream(key, news)),
      faulted(problem) {
        listener.problem = problem;
        void engine.feedStream(key, { problem });
      },
    };
    receive(network, name(), request, sink, listener.lifetime.signal);
    return listener;
  }

  function follow(requests: readonly StreamRequest[]): void {
    const wanted = new Map(requests.map((request) => [streamKey(request), request]));
    for (const [key, request] of wanted) if (!listeners.has(key)) listeners.set(key, listen(key, request));
    for (const [key, { lifetime, problem }] of listeners) {
      if (!wanted.has(key)) {
        lifetime.abort();
        listeners.delete(key);
      } else if (problem) {
        // Again each time, for the generators that have started since.
        void engine.feedStream(key, { problem });
      }
    }
  }

  const unsubscribe = engine.streamRequests.add(follow);
  return {
    async stop() {
      unsubscribe();
      follow([]);
    },
  };
}
