export interface Peer {
  readonly address: string;
  readonly port: number;
}

/** An IPv4 address of this machine. */
export interface LocalAddress {
  readonly interface: string;
  readonly address: string;
  readonly netmask: string;
  readonly mac: string;
}

export interface ListenRequest {
  readonly port: number;
  /** Multicast groups to join, however many. */
  readonly groups?: readonly string[];
  /** Where to join them, by name. By default on every interface. */
  readonly interface?: string;
  /** Gets all that comes to the port, also what others have asked for. It must not throw. */
  received(bytes: Buffer, from: Peer): void;
  /** Hears why it cannot listen, and `undefined` once it can again. It is retried for as long as it lives. */
  faulted(problem: string | undefined): void;
}

export interface Listening {
  /** Sends from the port that is listened on, also to a broadcast address. A packet that cannot be sent is lost. */
  send(bytes: Uint8Array, to: Peer): void;
}

/** Any number of receivers may listen on one port. */
export interface UdpListener {
  listen(request: ListenRequest, lifetime: AbortSignal): Listening;
  /** Those of the interfaces that are up. */
  addresses(): readonly LocalAddress[];
}

function combine(a: string, b: string, join: (a: number, b: number) => number): string {
  const others = b.split('.');
  return a
    .split('.')
    .map((part, index) => join(Number(part), Number(others[index])))
    .join('.');
}

/** The broadcast address of the subnet that `address` is in. */
export function broadcastOf({ address, netmask }: Pick<LocalAddress, 'address' | 'netmask'>): string {
  return combine(address, netmask, (part, mask) => part | (255 - mask));
}

export function isOnSubnet(address: string, local: LocalAddress): boolean {
  return broadcastOf({ address, netmask: local.netmask }) === broadcastOf(local);
}

export function isThisMachine(address: string, locals: readonly LocalAddress[]): boolean {
  return address.startsWith('127.') || locals.some((local) => local.address === address);
}
