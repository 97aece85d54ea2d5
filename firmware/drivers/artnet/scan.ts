/** Finds Art-Net nodes by ArtPoll, and offers their outputs as devices. */
import type { Clock } from '../../core/clock.ts';
import { Refusal } from '../../core/errors.ts';
import { pause } from '../../core/output/pause.ts';
import { BROADCAST } from '../../hal/udp/network.ts';
import { broadcastOf, isThisMachine, type UdpListener } from '../../hal/udp-listener/udp-listener.ts';
import { ARTNET_ID, ARTNET_PORT, artnetHeader, OPCODES } from './packets.ts';

/** A poll can get lost, and a node may wait a second before it answers. */
const POLLS = 2;
const WAIT_MS = 1250;
const REPLY = { address: 10, net: 18, subNet: 19, shortName: 26, longName: 44, ports: 173, types: 174, outputs: 190 };
const PORTS_PER_REPLY = 4;
const OUTPUTS_DMX = 0x80;

export interface PollReply {
  readonly name: string;
  readonly host: string;
  /** Those that it puts out as DMX or to LEDs. */
  readonly universes: readonly number[];
}

export interface FoundNode extends PollReply {
  /** One for each run of consecutive universes. Each lacks only an `id`. */
  readonly devices: readonly { readonly type: 'artnet'; readonly host: string; readonly universe: number }[];
}

/** Undefined for any other packet. */
export function decodePollReply(bytes: Buffer): PollReply | undefined {
  if (bytes.length < REPLY.outputs + PORTS_PER_REPLY || ARTNET_ID.some((byte, i) => bytes[i] !== byte))
    return undefined;
  if (bytes.readUInt16LE(ARTNET_ID.length) !== OPCODES.pollReply) return undefined;
  const text = (at: number, length: number): string =>
    bytes
      .toString('utf8', at, at + length)
      .split('\0')[0]!
      .trim();
  const base = ((bytes[REPLY.net]! & 0x7f) << 8) | ((bytes[REPLY.subNet]! & 15) << 4);
  const ports = Array.from({ length: Math.min(bytes[REPLY.ports]!, PORTS_PER_REPLY) }, (_, port) => port);
  return {
    name: text(REPLY.longName, 64) || text(REPLY.shortName, 18),
    host: bytes.subarray(REPLY.address, REPLY.address + 4).join('.'),
    // Some nodes repeat the sub-net above the universe's four bits.
    universes: ports
      .filter((port) => bytes[REPLY.types + port]! & OUTPUTS_DMX)
      .map((port) => base | (bytes[REPLY.outputs + port]! & 15)),
  };
}

function offer({ name, host, universes: heard }: PollReply): FoundNode {
  const universes = [...heard].sort((a, b) => a - b);
  const firsts = universes.filter((universe, i) => universes[i - 1] !== universe - 1);
  return { name, host, universes, devices: firsts.map((universe) => ({ type: 'artnet', host, universe })) };
}

/** Polls every network that this machine is on. Replies come to port 6454, so it shares the box's listener. */
export async function scanArtnet(udp: UdpListener, clock: Clock): Promise<FoundNode[]> {
  const nodes = new Map<string, PollReply>();
  const lifetime = new AbortController();
  let fault: string | undefined;
  const listening = udp.listen(
    {
      port: ARTNET_PORT,
      received(bytes, from) {
        const reply = decodePollReply(bytes);
        // This box answers polls too, if it takes Art-Net itself.
        if (!reply || (reply.name.startsWith('Wallflower ') && isThisMachine(from.address, udp.addresses()))) return;
        const host = reply.host === '0.0.0.0' ? from.address : reply.host;
        // A node with more than four ports sends several replies.
        const universes = [...new Set([...(nodes.get(host)?.universes ?? []), ...reply.universes])];
        nodes.set(host, { name: reply.name, host, universes });
      },
      faulted(problem) {
        fault = problem;
      },
    },
    lifetime.signal,
  );
  const poll = Buffer.from(artnetHeader(OPCODES.poll));
  // The general broadcast also reaches a node that still has an address of another network.
  const subnets = udp.addresses().filter(({ address }) => !address.startsWith('127.'));
  for (let i = 0; i < POLLS; i++) {
    for (const address of new Set([...subnets.map(broadcastOf), BROADCAST])) {
      listening.send(poll, { address, port: ARTNET_PORT });
    }
    await pause(clock, WAIT_MS);
  }
  lifetime.abort();
  if (fault && nodes.size === 0) throw new Refusal(`The scan cannot hear replies: ${fault}`, 'conflict');
  return [...nodes.values()].map(offer).sort((a, b) => a.host.localeCompare(b.host, 'en', { numeric: true }));
}
