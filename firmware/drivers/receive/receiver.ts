/** What the receivers of all protocols have in common. */
import type { Clock } from '../../core/clock.ts';
import type { UdpListener } from '../../hal/udp-listener/udp-listener.ts';

export interface Network {
  readonly udp: UdpListener;
  readonly clock: Clock;
}

/** A run of consecutive universes. */
export interface Universes {
  readonly universe: number;
  readonly count: number;
  readonly port?: number;
}

export interface Sink {
  /** A packet was malformed, stale, or one too many. */
  dropped(): void;
  /** Hears why nothing can be received, and `undefined` once that is over. */
  faulted(problem: string | undefined): void;
}

export interface LevelSink extends Sink {
  /** The bytes are the sink's only during the call. `from` names the sender. */
  levels(levels: Uint8Array, from: string, universe: number): void;
}

export function includes({ universe: first, count }: Universes, universe: number): boolean {
  return universe >= first && universe < first + count;
}

/** For protocols with one run of channels and no universes. */
export interface ChannelSink {
  /** The bytes are the sink's only during the call. */
  levels(levels: Uint8Array): void;
  dropped(): void;
}
