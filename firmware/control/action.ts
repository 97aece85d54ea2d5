import * as z from 'zod';
import { type Command, commandSchema } from '../core/command.ts';
import { whole } from '../core/params.ts';
import type { State } from '../core/state.ts';

/** A command, with the two things that one button needs beside it: to toggle, and to dim by a step. */
export const actionSchema = commandSchema.extend({
  on: z.union([z.boolean(), z.literal('toggle')], { error: 'expected true, false or "toggle"' }).optional(),
  brightnessBy: whole(-255, 255).optional(),
});

export type Action = Omit<Command, 'on'> & Pick<z.output<typeof actionSchema>, 'on' | 'brightnessBy'>;

export function actionParam(title: string): z.ZodOptional<typeof actionSchema> {
  return actionSchema.optional().meta({ title, widget: 'command' });
}

/** Whether doing it twice differs from doing it once. */
export function isRelative({ on, brightnessBy, step }: Action): boolean {
  return on === 'toggle' || brightnessBy !== undefined || step !== undefined;
}

export function toCommand({ on, brightnessBy, ...command }: Action, state: State): Command {
  const brightness = (command.brightness ?? state.brightness) + (brightnessBy ?? 0);
  return {
    ...command,
    ...(on !== undefined && { on: on === 'toggle' ? !state.on : on }),
    ...(brightnessBy !== undefined && { brightness: Math.max(0, Math.min(255, brightness)) }),
  };
}
