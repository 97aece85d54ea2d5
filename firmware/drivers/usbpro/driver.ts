import { defineDriver } from '../define.ts';
import { baudParam, pathParam, serialLink } from '../links/serial.ts';
import { framed, lengthFault, littleEndian } from '../packets.ts';
import { DMX_CHANNELS } from '../universes.ts';

const START = 0x7e;
const END = 0xe7;
const SEND_DMX = 6;
const START_CODE = 0;

export const usbpro = defineDriver({
  type: 'usbpro',
  label: 'Enttec DMX USB Pro',
  description: 'One DMX universe through a USB Pro or a compatible interface.',
  ...serialLink,
  params: { path: pathParam, baud: baudParam(250_000) },
  universes: () => 1,
  fault: lengthFault('a DMX line', DMX_CHANNELS),
  encoder(_, { channels }) {
    const header = [START, SEND_DMX, ...littleEndian(1 + DMX_CHANNELS), START_CODE];
    return framed([{ header, data: channels, size: DMX_CHANNELS, trailer: [END] }]);
  },
});
