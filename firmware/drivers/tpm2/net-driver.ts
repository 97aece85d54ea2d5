import type { Run } from '../../core/driver.ts';
import { flag, whole } from '../../core/params.ts';
import { defineDriver } from '../define.ts';
import { hostParam, interfaceParam, openUdp, packetGapParam, portParam, udpPace } from '../links/udp.ts';
import { bigEndian, framed, split } from '../packets.ts';
import { TPM2_DATA, TPM2_END } from './driver.ts';

const TPM2NET_PORT = 65_506;
/** The largest datagram, less header and end byte. */
const LARGEST_BLOCK = 65_500;

const START = 0x9c;
/** Whole RGB or RGBW pixels that fit one Ethernet frame. WLED ignores longer packets. */
const SAFE_BLOCK = 1464;
/** The count of packets is one byte. */
const MOST_PACKETS = 255;

interface Blocks {
  readonly channelsPerPacket?: number | undefined;
}

/** The packets carry no offset, so receivers place them right only if all are equally long. */
function blockSize({ channelsPerPacket }: Blocks, { channels, channelsPerPixel }: Run): number {
  if (channelsPerPacket) return channelsPerPacket;
  const packets = Math.ceil(channels / SAFE_BLOCK);
  return packets <= 1 ? channels : Math.ceil(channels / channelsPerPixel / packets) * channelsPerPixel;
}

export const tpm2net = defineDriver({
  type: 'tpm2net',
  label: 'tpm2.net',
  description: 'Frames of any length over UDP. For WLED, set its UDP port to 65506 and restart it.',
  params: {
    host: hostParam(),
    port: portParam(TPM2NET_PORT),
    channelsPerPacket: whole(1, LARGEST_BLOCK)
      .optional()
      .meta({
        title: 'Channels per packet',
        description: `Empty makes equal packets of whole pixels, at most ${SAFE_BLOCK} channels each.`,
      }),
    pad: flag(false, 'Pad the last packet', 'With a size set by hand, makes the last packet as long as the others.'),
    interface: interfaceParam,
    gapMs: packetGapParam,
  },
  fault(device, run) {
    const count = Math.ceil(run.channels / blockSize(device, run));
    return count > MOST_PACKETS ? `a frame takes ${count} packets, but tpm2.net counts to ${MOST_PACKETS}` : undefined;
  },
  claims: ({ host, port }) => [`tpm2.net at ${host}:${port}`],
  encoder(device, { run, channels }) {
    const fullSize = blockSize(device, run);
    const blocks = split(channels, fullSize);
    return framed(
      blocks.map((data, i) => {
        const size = device.pad || !device.channelsPerPacket ? fullSize : data.length;
        return {
          header: [START, TPM2_DATA, ...bigEndian(size), i + 1, blocks.length],
          data,
          size,
          trailer: [TPM2_END],
        };
      }),
    );
  },
  pace: udpPace,
  open(device, context) {
    const isLong = Math.min(blockSize(device, context.run), context.run.channels) > SAFE_BLOCK;
    const warning = `WLED and other small boards ignore packets of more than ${SAFE_BLOCK} channels`;
    return openUdp({ ...device, warnings: isLong ? [warning] : [] }, context);
  },
});
