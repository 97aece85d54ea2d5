import { defineDriver } from './define.ts';
import { serialLink } from './links/serial.ts';

const START = 1;

export const glediator = defineDriver({
  type: 'glediator',
  label: 'Glediator',
  description: 'A start byte and the channels, over a serial port. Both ends must agree on their number.',
  ...serialLink,
  encoder(_, { channels }) {
    const packet = Buffer.alloc(1 + channels.length, START);
    return {
      packets: [packet],
      encode() {
        // There is no escape, so a level that looks like the start byte is sent as the next one up.
        for (let i = 0; i < channels.length; i++) packet[1 + i] = channels[i] === START ? START + 1 : channels[i]!;
      },
    };
  },
});
