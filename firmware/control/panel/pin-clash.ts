import { formatPath } from '../../core/validate.ts';
import { type PanelSettings, panelPins } from './settings.ts';

/** A pin that one of the show's devices drives. */
export interface OutputPin {
  readonly device: string;
  readonly pin: number;
}

/** The panel's pins that an output has, each with a sentence for the user. Reading such a pin would stop the output. */
export function pinClashes(panel: PanelSettings, outputs: readonly OutputPin[]): { pin: number; fault: string }[] {
  return panelPins(panel).flatMap(({ pin, path }) => {
    const output = outputs.find((candidate) => candidate.pin === pin);
    const fault = `${formatPath(['panel', ...path])}: GPIO ${pin} drives the device "${output?.device}"; choose another pin`;
    return output ? [{ pin, fault }] : [];
  });
}
