import * as z from 'zod';
import { choice, flag, param, whole } from './params.ts';

const LAYOUT_HELP =
  'Four: scene, chase, brightness, strobe. Seven: left scene, right scene, chase, mix mode, crossfader, strobe, brightness.';

/** The DMX desk or MIDI controller that steers a show. */
export const remoteSchema = z
  .strictObject({
    enabled: flag(true, 'Listen to the remote'),
    protocol: choice(['artnet', 'sacn', 'tpm2net', 'tpm2', 'usbpro', 'midi'], 'artnet', 'Protocol'),
    universe: whole(0, 63_999)
      .optional()
      .meta({ title: 'Universe', description: 'By default 0 for Art-Net, and 1 for sACN.' }),
    offset: param(whole(0, 511), 0, 'First channel', 'Counted from 0: DMX channel 1 is 0.'),
    layout: choice(['four', 'seven'], 'four', 'Channel layout', LAYOUT_HELP),
    limit32: flag(false, 'Limit to 32 scenes', 'Eight values select each scene and chase, which suits a fader.'),
    port: whole(1, 65_535).optional().meta({ title: 'UDP port', description: "By default the protocol's own." }),
    interface: z
      .string()
      .optional()
      .meta({ title: 'Network interface', description: 'For sACN multicast, such as eth0. By default all.' }),
    path: z.string().optional().meta({ title: 'Serial port', widget: 'serial-port' }),
    baud: whole(300, 12_000_000).optional().meta({ title: 'Baud rate', description: 'By default 115200.' }),
    midi: z
      .array(
        z.strictObject({
          status: whole(0x80, 0xef).meta({ title: 'Status byte', description: '176 is a controller on channel 1.' }),
          number: whole(0, 127).meta({ title: 'Number' }),
        }),
      )
      .max(7)
      .optional()
      .meta({ title: 'MIDI messages', description: 'The message that stands for each channel of the layout.' }),
  })
  .superRefine(({ protocol, universe = 1 }, context) => {
    const refuse = (message: string): void => context.addIssue({ code: 'custom', path: ['universe'], message });
    if (protocol === 'artnet' && universe > 32_767) refuse('expected an Art-Net universe from 0 to 32767');
    if (protocol === 'sacn' && universe === 0) refuse('expected an sACN universe from 1 to 63999');
  });

export type RemoteSpec = z.output<typeof remoteSchema>;
