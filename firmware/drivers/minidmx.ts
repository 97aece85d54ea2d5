import { defineDriver } from './define.ts';
import { serialLink } from './links/serial.ts';
import { framed, lengthFault } from './packets.ts';

const START = 0x5a;
const END = 0xa5;
const FRAME_TYPES = [
  { size: 96, type: 0xa0 },
  { size: 256, type: 0xa1 },
  { size: 512, type: 0xa2 },
  { size: 768, type: 0xb0 },
  { size: 1536, type: 0xb1 },
  { size: 3072, type: 0xb2 },
];

export const minidmx = defineDriver({
  type: 'minidmx',
  label: 'MiniDMX',
  description: 'Frames of 96, 256, 512, 768, 1536 or 3072 channels over a serial port. The next larger is taken.',
  ...serialLink,
  fault: lengthFault('MiniDMX', FRAME_TYPES.at(-1)!.size),
  encoder(_, { channels }) {
    const { size, type } = FRAME_TYPES.find((candidate) => candidate.size >= channels.length)!;
    return framed([{ header: [START, type], data: channels, size, trailer: [END] }]);
  },
});
