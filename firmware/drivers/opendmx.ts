/** The Open DMX is a bare serial chip, so the DMX signal is made here: break, mark, start code and slots. */
import { pause } from '../core/output/pause.ts';
import { defineDriver } from './define.ts';
import { pathParam, portWarnings, serialClaims } from './links/serial.ts';
import { framed, lengthFault } from './packets.ts';
import { DMX_CHANNELS } from './universes.ts';

const BAUD = 250_000;
const START_CODE = 0;
/** DMX asks for at least 88 and 8 microseconds, and allows much more. */
const BREAK_MS = 1;
const MARK_MS = 1;
/** 513 bytes of 11 bits, rounded up. The next break would cut off what is still in the adapter. */
const SLOTS_MS = 24;

export const opendmx = defineDriver({
  type: 'opendmx',
  label: 'Enttec Open DMX USB',
  description: 'One DMX universe through an Open DMX, or another FTDI adapter with an RS-485 driver.',
  params: { path: pathParam },
  universes: () => 1,
  fault: lengthFault('a DMX line', DMX_CHANNELS),
  claims: serialClaims,
  encoder: (_, { channels }) => framed([{ header: [START_CODE], data: channels, size: DMX_CHANNELS }]),
  pace: () => ({ frameMs: BREAK_MS + MARK_MS + SLOTS_MS, remedy: 'cap its frame rate' }),
  async open({ path }, { hardware, clock, packets, lost }) {
    const line = await hardware.serial.open({ path, baud: BAUD, stopBits: 2, onLost: lost });
    return {
      blackFrames: 2,
      warnings: portWarnings(path, line),
      async send() {
        await line.setBreak(true);
        await pause(clock, BREAK_MS);
        await line.setBreak(false);
        await pause(clock, MARK_MS);
        await line.write(packets[0]!);
        await pause(clock, SLOTS_MS);
      },
      close: line.close,
    };
  },
});
