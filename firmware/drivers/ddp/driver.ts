import { defineDriver } from '../define.ts';
import { hostParam, interfaceParam, openUdp, packetGapParam, portParam, udpPace } from '../links/udp.ts';
import { bigEndian, framed, split } from '../packets.ts';

const DDP_PORT = 4048;
/** Whole pixels, whether RGB or RGBW. */
const BLOCK = 1440;
const VERSION_1 = 0x40;
/** On a frame's last packet: show it now. */
const PUSH = 0x01;
const DISPLAY = 1;
const SEQUENCE_AT = 1;
/** Grey, RGB and RGBW with 8 bits each, by the channels of a pixel. */
const DATA_TYPES: Readonly<Record<number, number>> = { 1: 0x23, 3: 0x0b, 4: 0x1b };

export const ddp = defineDriver({
  type: 'ddp',
  label: 'DDP',
  description: 'Frames of any length over UDP. The simplest way to WLED, FPP or another Wallflower.',
  params: { host: hostParam(), port: portParam(DDP_PORT), interface: interfaceParam, gapMs: packetGapParam },
  claims: ({ host, port }) => [`DDP at ${host}:${port}`],
  encoder(_, { run, channels }) {
    const blocks = split(channels, BLOCK);
    const { packets, encode } = framed(
      blocks.map((data, i) => {
        const flags = i === blocks.length - 1 ? VERSION_1 | PUSH : VERSION_1;
        const offset = [...bigEndian((i * BLOCK) >> 16), ...bigEndian(i * BLOCK)];
        return {
          header: [flags, 0, DATA_TYPES[run.channelsPerPixel]!, DISPLAY, ...offset, ...bigEndian(data.length)],
          data,
        };
      }),
    );
    let sequence = 0;
    return {
      packets,
      encode() {
        encode();
        // It counts packets from 1 to 15. 0 would mean that there is no count.
        for (const packet of packets) {
          sequence = (sequence % 15) + 1;
          packet[SEQUENCE_AT] = sequence;
        }
      },
    };
  },
  pace: udpPace,
  open: openUdp,
});
