import { networkInterfaces } from 'node:os';
import type { LocalAddress } from './udp-listener.ts';

/** The IPv4 addresses of the interfaces that are up. */
export function localAddresses(): LocalAddress[] {
  try {
    return Object.entries(networkInterfaces()).flatMap(([name, all = []]) =>
      all
        .filter(({ family }) => family === 'IPv4')
        .map(({ address, netmask, mac }) => ({ interface: name, address, netmask, mac })),
    );
  } catch {
    // A sandbox may forbid the question. Listening works without the answer.
    return [];
  }
}
