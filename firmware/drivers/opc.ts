import { param, whole } from '../core/params.ts';
import { defineDriver } from './define.ts';
import { hostParam, portParam } from './links/udp.ts';
import { bigEndian, framed, lengthFault } from './packets.ts';

const OPC_PORT = 7890;
const SET_PIXELS = 0;

export const opc = defineDriver({
  type: 'opc',
  label: 'Open Pixel Control',
  description: 'Frames over TCP, for a Fadecandy server and its kin.',
  params: {
    host: hostParam(),
    port: portParam(OPC_PORT),
    strand: param(whole(0, 255), 0, 'OPC channel', "One of the server's strands. 0 means all."),
  },
  fault: lengthFault('Open Pixel Control', 65_535),
  claims: ({ host, port, strand }) => [`OPC channel ${strand} at ${host}:${port}`],
  encoder: ({ strand }, { channels }) =>
    framed([{ header: [strand, SET_PIXELS, ...bigEndian(channels.length)], data: channels }]),
  // The stream has no marker to find a frame's start by. After any fault, a new connection starts it afresh.
  async open({ host, port }, { hardware, packets, lost }) {
    const stream = await hardware.tcp.connect(host, port, lost);
    return { blackFrames: 2, send: () => stream.write(packets[0]!), close: stream.close };
  },
});
