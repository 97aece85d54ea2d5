import type { Clock } from '../../core/clock.ts';
import { isThisMachine, type ListenRequest, type UdpListener } from '../../hal/udp-listener/udp-listener.ts';

/** After this much silence a port may have passed to another program. */
const FORGET_MS = 2000;
/** How many packets may wait for the answer about their sender. */
const MAX_WAITING = 4096;

export interface OwnOutput {
  /** False for a packet that is another program's, whatever port it came from. */
  mayHaveSent(bytes: Buffer): boolean;
  /** Asked once for each new sender on this machine. While it rejects, that sender's packets are lost. */
  sendsFrom(port: number): Promise<boolean>;
}

interface LocalSender {
  /** `undefined` until the answer has come. */
  isOwn: boolean | undefined;
  heardMs: number;
}

/**
 * A listener that never hears this box's own output, which a broadcast or a loopback address brings back to it.
 * A desk may run on this machine too, so the address does not tell. The source port does.
 */
export function withoutOwnPackets(udp: UdpListener, clock: Clock, own: OwnOutput): UdpListener {
  function filter(request: ListenRequest, lifetime: AbortSignal): ListenRequest['received'] {
    const senders = new Map<number, LocalSender>();
    let waiting: Parameters<ListenRequest['received']>[] = [];

    async function ask(port: number, sender: LocalSender): Promise<void> {
      sender.isOwn = await own.sendsFrom(port).catch(() => void senders.delete(port));
      const held = waiting.filter(([, from]) => from.port === port);
      waiting = waiting.filter(([, from]) => from.port !== port);
      if (sender.isOwn === false && !lifetime.aborted) for (const packet of held) request.received(...packet);
    }

    return (bytes, from) => {
      const mayBeOwn = isThisMachine(from.address, udp.addresses()) && own.mayHaveSent(bytes);
      if (!mayBeOwn) return request.received(bytes, from);
      const nowMs = clock.nowMs();
      const isStale = ({ isOwn, heardMs }: LocalSender): boolean => isOwn !== undefined && nowMs - heardMs > FORGET_MS;
      let sender = senders.get(from.port);
      if (!sender || isStale(sender)) {
        for (const [port, other] of senders) if (isStale(other)) senders.delete(port);
        sender = { isOwn: undefined, heardMs: nowMs };
        senders.set(from.port, sender);
        void ask(from.port, sender);
      }
      sender.heardMs = nowMs;
      if (sender.isOwn === false) request.received(bytes, from);
      else if (sender.isOwn === undefined && waiting.length < MAX_WAITING) waiting.push([bytes, from]);
    };
  }

  return {
    addresses: () => udp.addresses(),
    listen: (request, lifetime) => udp.listen({ ...request, received: filter(request, lifetime) }, lifetime),
  };
}
