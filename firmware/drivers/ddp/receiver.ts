import type { Network, Sink } from '../receive/receiver.ts';
import { type DdpData, decodeDdp } from './decode.ts';

const DDP_PORT = 4048;

export interface DdpSink extends Sink {
  /** The bytes are the sink's only during the call. The offset is the sender's, and may lie anywhere. */
  data(packet: DdpData): void;
}

/** Receives until `lifetime` aborts. */
export function receiveDdp(
  { udp }: Network,
  { port = DDP_PORT }: { port?: number },
  sink: DdpSink,
  lifetime: AbortSignal,
): void {
  function received(bytes: Buffer): void {
    const packet = decodeDdp(bytes);
    if (!packet) sink.dropped();
    else if (packet.type === 'data') sink.data(packet);
  }

  udp.listen({ port, received, faulted: (problem) => sink.faulted(problem) }, lifetime);
}
