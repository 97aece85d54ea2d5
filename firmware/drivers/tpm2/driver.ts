import { defineDriver } from '../define.ts';
import { serialLink } from '../links/serial.ts';
import { bigEndian, framed, lengthFault } from '../packets.ts';

const START = 0xc9;
export const TPM2_DATA = 0xda;
export const TPM2_END = 0x36;

export const tpm2 = defineDriver({
  type: 'tpm2',
  label: 'tpm2',
  description: 'Frames of any length over a serial port.',
  ...serialLink,
  fault: lengthFault('tpm2', 65_535),
  encoder: (_, { channels }) =>
    framed([{ header: [START, TPM2_DATA, ...bigEndian(channels.length)], data: channels, trailer: [TPM2_END] }]),
});
