import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';

/** Linux's default for `net.ipv4.igmp_max_memberships`. */
const GROUPS_PER_SOCKET = 20;

/**
 * Joins groups on the interface with this address, until `lifetime` aborts. Linux hands a group's packets to every
 * socket on their port, whichever socket joined it. So these sockets only hold the memberships, and receive nothing.
 */
export async function joinGroups(groups: readonly string[], address: string, lifetime: AbortSignal): Promise<void> {
  const holders: Socket[] = [];
  lifetime.addEventListener('abort', () => {
    for (const holder of holders) holder.close();
  });
  for (let first = 0; first < groups.length && !lifetime.aborted; first += GROUPS_PER_SOCKET) {
    const holder = createSocket('udp4');
    holders.push(holder);
    await once(holder.bind(0, '127.0.0.1'), 'listening', { signal: lifetime });
    for (const group of groups.slice(first, first + GROUPS_PER_SOCKET)) holder.addMembership(group, address);
  }
}
