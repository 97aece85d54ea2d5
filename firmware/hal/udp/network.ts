/** What this machine knows of its network: names, addresses and neighbours. */
import { lookup } from 'node:dns/promises';
import { readFile } from 'node:fs/promises';
import { localAddresses } from '../udp-listener/addresses.ts';

export const BROADCAST = '255.255.255.255';

/** Many devices ask at about the same time, and share one reading. */
const READING_KEPT_MS = 200;

export function isMulticast(address: string): boolean {
  return /^2(2[4-9]|3\d)\.\d+\.\d+\.\d+$/.test(address);
}

export async function resolveHost(host: string): Promise<string> {
  if (host === '') throw new Error('it has no address; enter one');
  const found = await lookup(host, 4).catch(() => undefined);
  if (!found) throw new Error(`the name ${host} is not known on the network; retrying`);
  return found.address;
}

/** A system error of a socket, in the user's words. */
export function explainNetworkError(error: Error, host: string, port: number): Error {
  const causes: Record<string, string> = {
    ECONNREFUSED: `nothing listens on port ${port} at ${host}; check the device's protocol and port`,
    EHOSTUNREACH: `${host} does not answer; check its power, cable and address`,
    ETIMEDOUT: `${host} does not answer; check its power, cable and address`,
    ENETUNREACH: `no network leads to ${host}; check this box's cable and address`,
    ECONNRESET: `${host} closed the connection; retrying`,
    EPIPE: `${host} closed the connection; retrying`,
    EPERM: `this box's firewall forbids sending to ${host}`,
  };
  const { code = error.message } = error as NodeJS.ErrnoException;
  return new Error(causes[code] ?? `sending to ${host} fails with ${code}; retrying`);
}

function sharedReading<Value>(read: () => Value): () => Value {
  let last: { readonly atMs: number; readonly value: Value } | undefined;
  return () => {
    if (!last || performance.now() - last.atMs > READING_KEPT_MS) last = { atMs: performance.now(), value: read() };
    return last.value;
  };
}

export const recentAddresses = sharedReading(localAddresses);

/** The addresses on this machine's own networks that have been asked for by ARP, and have not answered. */
export const silentNeighbours = sharedReading(async () => {
  const table = await readFile('/proc/net/arp', 'latin1').catch(() => '');
  const rows = table.split('\n').map((row) => row.split(/\s+/));
  const answered = new Set(rows.filter(([, , flags]) => flags !== '0x0').map(([address]) => address));
  return new Set(rows.map(([address]) => address).filter((address) => !answered.has(address)));
});
