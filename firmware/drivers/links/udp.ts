import * as z from 'zod';
import type { Link, Pace } from '../../core/driver.ts';
import { pause } from '../../core/output/pause.ts';
import { type Param, param, whole } from '../../core/params.ts';
import { explainNetworkError } from '../../hal/udp/network.ts';
import type { UdpTarget } from '../../hal/udp/udp.ts';
import type { Context } from '../define.ts';

/** About what the system's own bookkeeping adds to a packet. */
const PACKET_OVERHEAD_BYTES = 1024;
const HOST_RULE = 'expected an address such as 192.168.1.50 or a name such as wall.local, without a port';

/** The system reads `10.1.5` and `10.0.0.010` as addresses too, but not as those that the user meant. */
function isHost(host: string): boolean {
  return /^[\d.]+$/.test(host) ? z.ipv4().safeParse(host).success : /^[\w.-]{0,253}$/.test(host);
}

export function hostParam(help = 'An IP address or a name.'): Param<string> {
  return param(z.string().trim().refine(isHost, { error: HOST_RULE }), '', 'Address', help);
}

export function portParam(initial: number): Param<number> {
  return param(whole(1, 65_535), initial, 'Port');
}

export const interfaceParam = param(
  z.string().trim().max(64),
  '',
  'Interface',
  'For broadcast and multicast, such as eth0. Empty leaves the choice to the system.',
);

export const packetGapParam = param(
  whole(0, 100),
  0,
  'Gap between packets (ms)',
  'For a node that loses the last packets of each frame.',
);

export function udpPace({ gapMs }: { gapMs: number }, packets: readonly Uint8Array[]): Pace | undefined {
  return gapMs > 0 ? { frameMs: gapMs * packets.length, remedy: 'shorten the gap between packets' } : undefined;
}

export interface UdpOptions extends Omit<UdpTarget, 'bufferBytes' | 'onLost'> {
  readonly gapMs: number;
  /** For multicast: the group of each packet. */
  readonly groups?: readonly string[] | undefined;
  readonly warnings?: readonly string[];
}

const wifiWarning = (name: string): string =>
  `it sends to all nodes over Wi-Fi (${name}), which lags and loses packets; enter one node's address, or name the interface`;

export async function openUdp(options: UdpOptions, { hardware, clock, packets, lost }: Context): Promise<Link> {
  const { host, port, gapMs, groups, warnings = [] } = options;
  // With room for little more than one frame, a congested network drops frames instead of lagging.
  const bufferBytes = packets.reduce((sum, packet) => sum + packet.length + PACKET_OVERHEAD_BYTES, 0);
  const sender = await hardware.udp.open({ ...options, bufferBytes, onLost: lost });

  const sendRange = (first: number, last: number): Promise<void> =>
    new Promise((resolve, reject) => {
      // Packets leave in order and share one route, so the last one's outcome stands for all.
      for (let i = first; i < last; i++) sender.send(packets[i]!, groups?.[i]);
      sender.send(packets[last]!, groups?.[last], (error) =>
        error ? reject(explainNetworkError(error, host, port)) : resolve(),
      );
    });

  async function sendSpaced(): Promise<void> {
    for (let i = 0; i < packets.length; i++) {
      await sendRange(i, i);
      await pause(clock, gapMs);
    }
  }

  return {
    blackFrames: 2,
    get warnings() {
      const wifi = sender.wifi?.();
      return wifi ? [...warnings, wifiWarning(wifi)] : warnings;
    },
    send: gapMs > 0 ? sendSpaced : () => sendRange(0, packets.length - 1),
    fault: sender.fault,
    close: sender.close,
  };
}
