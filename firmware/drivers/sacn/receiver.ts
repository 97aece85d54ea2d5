import type { Peer } from '../../hal/udp-listener/udp-listener.ts';
import { Merger } from '../receive/merger.ts';
import { includes, type LevelSink, type Network, type Universes } from '../receive/receiver.ts';
import { decodeSacn } from './decode.ts';
import { groupOf, SACN_PORT } from './packets.ts';

export interface SacnRequest extends Universes {
  /** Where to join the universes' multicast groups. By default on every interface. */
  readonly interface?: string;
}

/** Receives by multicast and unicast until `lifetime` aborts, by the rules for priority, sequence and timeout. */
export function receiveSacn(
  { udp, clock }: Network,
  request: SacnRequest,
  sink: LevelSink,
  lifetime: AbortSignal,
): void {
  const mergers = Array.from({ length: request.count }, () => new Merger());
  const groups = mergers.map((_, index) => groupOf(request.universe + index));

  function received(bytes: Buffer, from: Peer): void {
    const packet = decodeSacn(bytes);
    if (!packet) sink.dropped();
    if (!packet || packet.type === 'other' || !includes(request, packet.universe)) return;
    const merger = mergers[packet.universe - request.universe]!;
    const nowMs = clock.nowMs();
    const levels = packet.type === 'levels' ? merger.take(packet, nowMs) : merger.end(packet.source, nowMs);
    if (levels === 'dropped') sink.dropped();
    else if (levels instanceof Uint8Array) sink.levels(levels, from.address, packet.universe);
  }

  const port = request.port ?? SACN_PORT;
  udp.listen({ port, groups, interface: request.interface, received, faulted: (why) => sink.faulted(why) }, lifetime);
}
