import type { LocalAddress } from '../../hal/udp-listener/udp-listener.ts';
import type { Universes } from '../receive/receiver.ts';
import { ARTNET_ID, ARTNET_PORT, OPCODES } from './packets.ts';

const REPLY_BYTES = 239;
const PORTS_PER_REPLY = 4;
/** BindIndex is one byte, and counts from 1. */
const MAX_REPLIES = 255;
const PORT_OUTPUTS_DMX = 0x80;
const STATUS2_15_BIT_ADDRESSES = 0x08;

/** The ports of one reply share Net and SubNet, which is all of the address but its last four bits. */
function portGroups({ universe: first, count }: Universes): number[][] {
  const groups: number[][] = [];
  for (let universe = first; universe < first + count; universe++) {
    const last = groups.at(-1);
    if (last && last.length < PORTS_PER_REPLY && universe % 16 !== 0) last.push(universe);
    else groups.push([universe]);
  }
  return groups.slice(0, MAX_REPLIES);
}

/** The ArtPollReply packets of a node that takes these universes. */
export function encodePollReplies(name: string, local: LocalAddress, universes: Universes): Buffer[] {
  const address = local.address.split('.').map(Number);
  return portGroups(universes).map((ports, index) => {
    const reply = Buffer.alloc(REPLY_BYTES);
    reply.set(ARTNET_ID);
    reply.writeUInt16LE(OPCODES.pollReply, 8);
    reply.set(address, 10);
    reply.writeUInt16LE(ARTNET_PORT, 14);
    reply[18] = ports[0]! >> 8;
    reply[19] = (ports[0]! >> 4) & 15;
    // The OEM code of equipment that has none registered.
    reply.writeUInt16BE(0x00ff, 20);
    reply.write(name, 26, 17);
    reply.write(`Wallflower ${name}`, 44, 63);
    reply.write('#0001 [0000] Ready', 108, 63);
    reply[173] = ports.length;
    ports.forEach((universe, port) => {
      reply[174 + port] = PORT_OUTPUTS_DMX;
      reply[182 + port] = PORT_OUTPUTS_DMX;
      // The standard has four bits here, and others mask the rest; OLA finds its node only with the SubNet above them.
      reply[190 + port] = universe & 0xff;
    });
    reply.write(local.mac.replaceAll(':', ''), 201, 6, 'hex');
    reply.set(address, 207);
    reply[211] = index + 1;
    reply[212] = STATUS2_15_BIT_ADDRESSES;
    return reply;
  });
}
