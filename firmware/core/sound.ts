import * as z from 'zod';
import { flag, type Param, param, slider, whole } from './params.ts';

export const triggerSchema = z.strictObject({
  enabled: flag(false, 'Follow the sound'),
  lowHz: param(whole(20, 20_000), 1247, 'Lowest frequency (Hz)'),
  highHz: param(whole(20, 20_000), 2666, 'Highest frequency (Hz)'),
  sensitivity: slider(10, 7000, 5810, 'Sensitivity', 'Raise it until the music fills the level bar.'),
  threshold: slider(0, 100, 50, 'Threshold', 'The trigger holds while the level is above this percentage.'),
});

/** A band of frequencies, and the level in it that sets an effect off. */
export type Trigger = z.output<typeof triggerSchema>;

export function trigger(help?: string): Param<Trigger> {
  return triggerSchema.prefault({} as Trigger).meta({ title: 'Audio trigger', description: help, widget: 'trigger' });
}

/** What is heard at this moment. Levels are 0-1, and all are 0 without a microphone. */
export interface Sound {
  /** The level of a band, after the box's automatic gain. */
  band(lowHz: number, highHz: number): number;
  rms(channel: 'left' | 'right', autoGain: boolean): number;
  /** The level that the trigger's threshold is compared with. */
  triggerLevel(trigger: Trigger): number;
  /** False while the trigger is not enabled. */
  triggered(trigger: Trigger): boolean;
}

export interface SoundSource {
  /** Sound is captured only while somebody listens. */
  listen(lifetime: AbortSignal): Sound;
}
