import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv4 } from 'node:net';
import { broadcastOf, type LocalAddress } from '../udp-listener/udp-listener.ts';
import {
  BROADCAST,
  explainNetworkError,
  isMulticast,
  recentAddresses,
  resolveHost,
  silentNeighbours,
} from './network.ts';
import type { Udp, UdpSender, UdpTarget } from './udp.ts';

/**
 * A sender with a fixed source port shares it with this box's listener. Bound to a multicast group that nobody joins,
 * it sends from the machine's own address but is never handed a datagram that is meant for the listener.
 */
const DEAF_ADDRESS = '239.254.254.254';
const WATCH_INTERVAL_MS = 500;
const ROUTE_INTERVAL_MS = 2000;
/** Hosts refuse datagrams at most once a second. */
const REFUSAL_LASTS_MS = 1500;
/** A listener may ask about packets that have waited for it. */
const PORT_REMEMBERED_MS = 2000;

const senders = new Set<{ readonly port: number }>();

const isLoopback = (address: string): boolean => address.startsWith('127.');
const isToMany = (address: string): boolean => address === BROADCAST || isMulticast(address);
const interfaceDown = (name: string): Error =>
  new Error(`the interface ${name} is missing, down or without an address; retrying`);

/** Whether this process sends from that port, or did a moment ago. It is how the box knows its own packets. */
export function isSourcePort(port: number): boolean {
  return [...senders].some((sender) => sender.port === port);
}

async function bind(port: number, address: string): Promise<Socket> {
  // Every address is resolved already. Node's own lookup would put each packet off to the next tick.
  const socket = createSocket({ type: 'udp4', reuseAddr: true, lookup: (ip, _, found) => found(null, ip, 4) });
  try {
    await new Promise<void>((resolve, reject) => socket.once('error', reject).bind(port, address, resolve));
  } catch (error) {
    socket.close();
    throw error;
  }
  socket.setBroadcast(true);
  return socket.on('error', () => {});
}

/** Connecting a UDP socket sends nothing, but it does look for a route. */
async function connect(localPort: number, port: number, address: string): Promise<Socket | undefined> {
  const socket = await bind(localPort, '0.0.0.0');
  const error = await new Promise((resolve) => socket.connect(port, address, resolve as () => void));
  if (!error) return socket;
  socket.close();
  return undefined;
}

/** The interface that broadcast or multicast must be told to take. Without a gateway, the system knows of none. */
async function chooseInterface(target: UdpTarget, address: string): Promise<LocalAddress | undefined> {
  if (!isToMany(address)) return undefined;
  if (target.interface) {
    const named = recentAddresses().find((local) => local.interface === target.interface);
    if (!named) throw interfaceDown(target.interface);
    return named;
  }
  const routed = await connect(0, target.port, address);
  routed?.close();
  return routed ? undefined : recentAddresses().find((local) => !isLoopback(local.address));
}

/** The name of the interface that the system's routes give to an address. */
async function routeTo(address: string, port: number): Promise<string | undefined> {
  const routed = await connect(0, port, address).catch(() => undefined);
  const from = routed?.address().address;
  routed?.close();
  return recentAddresses().find((local) => local.address === from)?.interface;
}

async function open(target: UdpTarget): Promise<UdpSender> {
  const { host, port, sourcePort } = target;
  const resolved = await resolveHost(host);
  const via = await chooseInterface(target, resolved);
  const address = via && resolved === BROADCAST ? broadcastOf(via) : resolved;
  // A program on this machine does not mind the source port, but it may want that port for itself.
  const wantsPort = sourcePort && !isLoopback(address);
  const fixed = wantsPort ? await bind(sourcePort, DEAF_ADDRESS).catch(() => undefined) : undefined;
  const socket = fixed ?? (await bind(0, '0.0.0.0'));
  socket.setSendBufferSize(target.bufferBytes);
  if (via && isMulticast(address)) socket.setMulticastInterface(via.address);

  const local = socket.address();
  senders.add(local);

  // Only a connected socket hears of refusals, and it drops a packet for each. So a second one listens for them.
  const witness = fixed ? undefined : await connect(local.port, port, address);
  let refusal: { readonly atMs: number; readonly error: Error } | undefined;
  witness?.on('error', (error) => {
    refusal = { atMs: performance.now(), error };
  });

  let silentTurns = 0;
  let isLookingUp = false;
  const watch = setInterval(async () => {
    if (via && !recentAddresses().some((now) => now.interface === via.interface && now.address === via.address)) {
      target.onLost(interfaceDown(via.interface));
    }
    silentTurns = (await silentNeighbours()).has(address) ? silentTurns + 1 : 0;
    if (silentTurns < 2 || isIPv4(host) || isLookingUp) return;
    isLookingUp = true;
    const now = await resolveHost(host).catch(() => address);
    isLookingUp = false;
    if (now !== address) target.onLost(new Error(`${host} has a new address; retrying`));
  }, WATCH_INTERVAL_MS).unref();

  let way: string | undefined;
  const findWay = async (): Promise<void> => {
    way = via?.interface ?? (await routeTo(address, port));
  };
  const isLeftToSystem = isToMany(resolved) && !target.interface;
  if (isLeftToSystem) await findWay();
  const routeWatch = isLeftToSystem ? setInterval(findWay, ROUTE_INTERVAL_MS).unref() : undefined;

  return {
    // Linux begins the name of every Wi-Fi interface with these letters.
    wifi: () => (way?.startsWith('wl') ? way : undefined),
    send: (packet, group, done) => socket.send(packet, port, group ?? address, done),
    fault() {
      // The first turn may have come just after the question, before any node could answer.
      if (silentTurns > 1) return explainNetworkError(new Error('EHOSTUNREACH'), host, port).message;
      if (!refusal || performance.now() - refusal.atMs > REFUSAL_LASTS_MS) return undefined;
      return explainNetworkError(refusal.error, host, port).message;
    },
    async close() {
      clearInterval(watch);
      clearInterval(routeWatch);
      setTimeout(() => senders.delete(local), PORT_REMEMBERED_MS).unref();
      witness?.close();
      await once(socket.close(), 'close');
    },
  };
}

export const linuxUdp: Udp = { open };
