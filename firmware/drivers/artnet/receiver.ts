import { broadcastOf, isOnSubnet, isThisMachine, type Peer } from '../../hal/udp-listener/udp-listener.ts';
import { Merger } from '../receive/merger.ts';
import { includes, type LevelSink, type Network, type Universes } from '../receive/receiver.ts';
import { decodeArtnet } from './decode.ts';
import { ARTNET_PORT } from './packets.ts';
import { encodePollReplies } from './receiver-reply.ts';

/** A reply is much longer than a poll, so a flood of polls must not be answered in kind. */
const POLLS_PER_SECOND = 10;

export interface ArtnetRequest extends Universes {
  /** What desks list this node as. */
  readonly name: string;
}

/** Receives ArtDmx and answers ArtPoll until `lifetime` aborts. Desks on several addresses are merged. */
export function receiveArtnet(
  { udp, clock }: Network,
  request: ArtnetRequest,
  sink: LevelSink,
  lifetime: AbortSignal,
): void {
  const port = request.port ?? ARTNET_PORT;
  const mergers = Array.from({ length: request.count }, () => new Merger());
  const polls = { second: 0, count: 0 };

  function answer(poller: Peer): void {
    const second = Math.floor(clock.nowMs() / 1000);
    if (second !== polls.second) Object.assign(polls, { second, count: 0 });
    const locals = udp.addresses();
    const local = locals.find((candidate) => isOnSubnet(poller.address, candidate)) ?? locals.at(-1);
    if (++polls.count > POLLS_PER_SECOND || !local) {
      sink.dropped();
      return;
    }
    // A desk on this machine shares the port with us, and only a broadcast reaches both.
    const address = isThisMachine(poller.address, locals) ? broadcastOf(local) : poller.address;
    for (const reply of encodePollReplies(request.name, local, request)) {
      listening.send(reply, { address, port });
      if (poller.port !== port) listening.send(reply, poller);
    }
  }

  function received(bytes: Buffer, from: Peer): void {
    const packet = decodeArtnet(bytes);
    if (!packet) sink.dropped();
    else if (packet.type === 'poll') answer(from);
    else if (packet.type === 'dmx' && includes(request, packet.universe)) {
      const merger = mergers[packet.universe - request.universe]!;
      const levels = merger.take({ source: from.address, priority: 0, levels: packet.levels }, clock.nowMs());
      if (typeof levels === 'string') sink.dropped();
      else sink.levels(levels, from.address, packet.universe);
    }
  }

  const listening = udp.listen({ port, received, faulted: (problem) => sink.faulted(problem) }, lifetime);
}
