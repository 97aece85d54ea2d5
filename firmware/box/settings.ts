import * as z from 'zod';
import { accessShape } from '../../webconfig/server/access/settings.ts';
import { midiSchema } from '../control/midi/settings.ts';
import { mqttSchema } from '../control/mqtt/settings.ts';
import { panelSchema } from '../control/panel/settings.ts';
import { checkPlace, scheduleShape } from '../control/schedule/settings.ts';
import { referenceSchema } from '../core/command.ts';
import { oneOf } from '../core/params.ts';
import { validate } from '../core/validate.ts';
import { audioSchema } from '../media/sound/settings.ts';

const ID_RULE = 'expected 1 to 64 letters, digits, "-" or "_"';

const powerOnSchema = z.union(
  [oneOf(['last', 'off']), z.strictObject({ scene: referenceSchema }), z.strictObject({ chase: referenceSchema })],
  { error: 'expected "last", "off", {"scene": ...} or {"chase": ...}' },
);

/** What belongs to this box and never to a show. */
export const settingsSchema = z.strictObject({
  id: z
    .string({ error: ID_RULE })
    .regex(/^[\w-]{1,64}$/, { error: ID_RULE })
    .optional()
    .meta({ title: 'Name of this box', description: 'It is part of the MQTT topics.' }),
  powerOn: powerOnSchema.default('last').meta({ title: 'At power-on' }),
  mqtt: mqttSchema.prefault({} as z.output<typeof mqttSchema>).meta({ title: 'MQTT' }),
  panel: panelSchema.prefault({} as z.output<typeof panelSchema>).meta({ title: 'Panel' }),
  audio: audioSchema.prefault({} as z.output<typeof audioSchema>).meta({ title: 'Sound' }),
  midi: midiSchema.prefault({} as z.output<typeof midiSchema>).meta({ title: 'MIDI' }),
  ...scheduleShape,
  ...accessShape,
});

export type Settings = z.output<typeof settingsSchema> & { id: string };

/** `fallbackId` is for settings that name none. */
export function parseSettings(input: unknown, fallbackId: string): Settings {
  const settings = validate(settingsSchema.superRefine(checkPlace), input);
  return { ...settings, id: settings.id ?? fallbackId };
}
