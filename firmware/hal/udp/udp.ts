export interface UdpTarget {
  /** An address or a name. It may be a broadcast or multicast address. */
  readonly host: string;
  readonly port: number;
  /** The name of the interface for broadcast and multicast. Empty leaves the choice to the system. */
  readonly interface?: string;
  /** For receivers that insist on one. Another is used if it cannot be had. */
  readonly sourcePort?: number;
  /** How much may wait in the system for a slow network. Beyond that, `send` waits. */
  readonly bufferBytes: number;
  /** The way to the target has changed, and the sender must be opened again. */
  onLost(error: Error): void;
}

/** A socket for one target, so that a dead node holds up no other. */
export interface UdpSender {
  /** `packet` must stay unchanged until it has left. `group` is another multicast group than the target's. */
  send(packet: Uint8Array, group?: string, done?: (error: Error | null) => void): void;
  /** Why the packets probably do not arrive, as far as UDP lets that be known. */
  fault(): string | undefined;
  /** The Wi-Fi interface that its broadcast or multicast takes, if none was named. */
  wifi?(): string | undefined;
  close(): Promise<void>;
}

export interface Udp {
  open(target: UdpTarget): Promise<UdpSender>;
}
