import * as z from 'zod';
import { choice, flag, param, whole } from './params.ts';

/** The DMX desk or MIDI controller that steers a show. */
export const remoteSchema = z.strictObject({
  enabled: flag(true, 'Listen to the remote'),
  protocol: choice(['artnet', 'sacn', 'tpm2net', 'tpm2', 'usbpro', 'midi'], 'artnet', 'Protocol'),
  universe: whole(0, 63_999).optional().meta({ title: 'Universe' }),
  offset: param(whole(0, 511), 0, 'First channel', 'Counted from 0: DMX channel 1 is 0.'),
  layout: choice(['four', 'seven'], 'four', 'Channel layout'),
  limit32: flag(false, 'Limit to 32 scenes', 'Eight values select each scene and chase, which suits a fader.'),
  port: whole(1, 65_535).optional().meta({ title: 'UDP port' }),
  interface: z.string().optional().meta({ title: 'Network interface' }),
  path: z.string().optional().meta({ title: 'Serial port', widget: 'serial-port' }),
  baud: whole(300, 12_000_000).optional().meta({ title: 'Baud rate' }),
  midi: z
    .array(z.strictObject({ status: whole(0x80, 0xef), number: whole(0, 127) }))
    .max(7)
    .optional()
    .meta({ title: 'MIDI messages', description: 'The message that stands for each channel of the layout.' }),
});

export type RemoteSpec = z.output<typeof remoteSchema>;
