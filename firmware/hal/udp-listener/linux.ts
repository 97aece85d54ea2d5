import { localAddresses } from './addresses.ts';
import { joinGroups } from './memberships.ts';
import { SharedPort } from './shared-port.ts';
import type { Listening, ListenRequest, LocalAddress, UdpListener } from './udp-listener.ts';

/** Node hears nothing of a cable or a DHCP lease that comes late, so the interfaces are looked at this often. */
const WATCH_INTERVAL_MS = 1000;

/** One request, with its memberships. */
class Subscription {
  readonly request: ListenRequest;
  readonly #port: SharedPort;
  /** By the interface's address. */
  readonly #joins = new Map<string, AbortController>();
  #interfaceProblem: string | undefined;
  #joinProblem: string | undefined;
  #told: string | undefined;

  constructor(request: ListenRequest, port: SharedPort) {
    this.request = request;
    this.#port = port;
  }

  follow(locals: readonly LocalAddress[]): void {
    const { groups = [], interface: name } = this.request;
    const suitable = locals.filter((local) => groups.length > 0 && (!name || local.interface === name));
    const addresses = [...new Map(suitable.map((local) => [local.interface, local.address])).values()];
    for (const address of this.#joins.keys()) if (!addresses.includes(address)) this.#leave(address);
    for (const address of addresses) if (!this.#joins.has(address)) void this.#join(groups, address);
    const isMissing = name && groups.length > 0 && addresses.length === 0;
    const others = [...new Set(locals.map((local) => local.interface))].join(', ');
    this.#interfaceProblem = isMissing
      ? `network interface ${name} is not up (these are: ${others}); waiting`
      : undefined;
    this.tell();
  }

  tell(): void {
    const problem = this.#port.problem ?? this.#interfaceProblem ?? this.#joinProblem;
    if (problem === this.#told) return;
    this.#told = problem;
    this.request.faulted(problem);
  }

  close(): void {
    for (const address of this.#joins.keys()) this.#leave(address);
  }

  async #join(groups: readonly string[], address: string): Promise<void> {
    const join = new AbortController();
    this.#joins.set(address, join);
    const error = await joinGroups(groups, address, join.signal).catch((error: Error) => error);
    if (join.signal.aborted) return;
    if (error) this.#leave(address);
    this.#joinProblem = error ? `multicast cannot be joined on ${address} (${error.message}); retrying` : undefined;
    this.tell();
  }

  #leave(address: string): void {
    this.#joins.get(address)?.abort();
    this.#joins.delete(address);
  }
}

class LinuxUdpListener implements UdpListener {
  readonly #ports = new Map<number, { port: SharedPort; subscriptions: Set<Subscription> }>();
  #locals: readonly LocalAddress[] = [];
  #watch: NodeJS.Timeout | undefined;

  listen(request: ListenRequest, lifetime: AbortSignal): Listening {
    if (lifetime.aborted) return { send: () => {} };
    const { port, subscriptions } = this.#ports.get(request.port) ?? this.#open(request.port);
    const subscription = new Subscription(request, port);
    subscriptions.add(subscription);
    lifetime.addEventListener('abort', () => {
      subscription.close();
      subscriptions.delete(subscription);
      if (subscriptions.size === 0) this.#close(request.port);
    });
    this.#watch ??= setInterval(() => this.#follow(), WATCH_INTERVAL_MS);
    this.#follow();
    return { send: (bytes, to) => port.send(bytes, to) };
  }

  addresses(): readonly LocalAddress[] {
    return this.#watch ? this.#locals : localAddresses();
  }

  #open(number: number): { port: SharedPort; subscriptions: Set<Subscription> } {
    const subscriptions = new Set<Subscription>();
    const port = new SharedPort(
      number,
      (bytes, from) => {
        for (const { request } of subscriptions) request.received(bytes, from);
      },
      () => {
        for (const subscription of subscriptions) subscription.tell();
      },
    );
    this.#ports.set(number, { port, subscriptions });
    return { port, subscriptions };
  }

  #close(number: number): void {
    this.#ports.get(number)?.port.close();
    this.#ports.delete(number);
    if (this.#ports.size > 0) return;
    clearInterval(this.#watch);
    this.#watch = undefined;
  }

  #follow(): void {
    this.#locals = localAddresses();
    for (const { port, subscriptions } of this.#ports.values()) {
      port.follow(this.#locals.map(({ address }) => address));
      for (const subscription of subscriptions) subscription.follow(this.#locals);
    }
  }
}

/** There is one for the process, so that receivers on the same port share its sockets. */
export const udpListener: UdpListener = new LinuxUdpListener();
