import type { Listening, ListenRequest, LocalAddress, Peer, UdpListener } from './udp-listener.ts';

/** A machine at 192.0.2.2, whose packets the caller delivers and collects. */
export class SimulatedUdpListener implements UdpListener {
  readonly requests = new Set<ListenRequest>();
  readonly sent: { bytes: Buffer; to: Peer }[] = [];

  listen(request: ListenRequest, lifetime: AbortSignal): Listening {
    this.requests.add(request);
    lifetime.addEventListener('abort', () => this.requests.delete(request));
    return { send: (bytes, to) => this.sent.push({ bytes: Buffer.from(bytes), to }) };
  }

  addresses(): readonly LocalAddress[] {
    return [
      { interface: 'lo', address: '127.0.0.1', netmask: '255.0.0.0', mac: '00:00:00:00:00:00' },
      { interface: 'eth0', address: '192.0.2.2', netmask: '255.255.255.0', mac: '02:00:00:00:00:02' },
    ];
  }

  deliver(port: number, bytes: Uint8Array, from: Peer = { address: '192.0.2.1', port }): void {
    for (const request of this.requests) if (request.port === port) request.received(Buffer.from(bytes), from);
  }
}
