import { defineDriver } from './define.ts';
import { serialLink } from './links/serial.ts';
import { ascii, bigEndian, framed, lengthFault } from './packets.ts';

export const adalight = defineDriver({
  type: 'adalight',
  label: 'Adalight',
  description: 'RGB pixels over a serial port, for WLED and many Arduino sketches.',
  ...serialLink,
  fault: lengthFault('Adalight', 65_536 * 3),
  encoder(_, { channels }) {
    const pixels = Math.ceil(channels.length / 3);
    const [high, low] = bigEndian(pixels - 1);
    return framed([{ header: [...ascii('Ada'), high, low, high ^ low ^ 0x55], data: channels, size: pixels * 3 }]);
  },
});
