import * as z from 'zod';
import { choice, oneOf, text, whole } from '../../core/params.ts';
import { actionParam } from '../action.ts';

const mappingSchema = z
  .strictObject({
    type: choice(['note', 'controller', 'program'], 'note', 'Message'),
    number: whole(0, 127).optional().meta({ title: 'Number', description: 'Left out, any number matches.' }),
    channel: whole(1, 16).optional().meta({ title: 'MIDI channel', description: 'Left out, any channel matches.' }),
    command: actionParam('Command'),
    release: actionParam('Command on release'),
    sets: oneOf(['brightness', 'strobe', 'crossfader', 'scene', 'chase'])
      .optional()
      .meta({ title: 'Value sets', description: "What a fader's position or a program's number sets." }),
  })
  .refine(({ command, release, sets }) => command ?? release ?? sets, { error: 'it needs command, release or sets' });

export const midiSchema = z.strictObject({
  device: text(
    '',
    'Device',
    'Part of its name, or a path such as /dev/snd/midiC1D0. Empty takes all that are plugged in.',
  ),
  mappings: z.array(mappingSchema).max(1000).default([]).meta({ title: 'Mappings' }),
});

export type MidiSettings = z.output<typeof midiSchema>;
export type MidiMapping = z.output<typeof mappingSchema>;
