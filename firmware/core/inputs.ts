/** The box's inputs, as the web page sees them. */
import * as z from 'zod';
import { decimal, whole } from './params.ts';

export type InputId = 'panel' | 'mqtt' | 'remote' | 'midi' | 'schedule';

export interface InputStatus {
  readonly id: InputId;
  /** `waiting` is no fault: for a desk to send, or for a broker to answer. */
  readonly status: 'off' | 'waiting' | 'ok' | 'error';
  /** A sentence, such as the last MIDI message or the schedule's next entry. */
  readonly detail: string;
  /** Messages that were understood, and those that were malformed or part of a flood. */
  readonly received: number;
  readonly dropped: number;
}

/** The simulated panel. A part that the settings do not have is `null`. */
export interface PanelView {
  readonly buttons: readonly { readonly name: string; readonly pin: number; readonly down: boolean }[];
  /** `down` is `null` for a knob that cannot be pushed. */
  readonly encoder: { readonly down: boolean | null } | null;
  readonly lux: number | null;
  /** A text for each row from the top, with `#` for a lit pixel and `.` for a dark one. */
  readonly display: { readonly width: number; readonly height: number; readonly rows: readonly string[] } | null;
}

/** What a hand or the daylight does to the simulated panel. */
export const panelGestureSchema = z.union(
  [
    z.strictObject({ button: z.string(), down: z.boolean() }),
    z.strictObject({ push: z.boolean() }),
    z.strictObject({ turn: whole(-1000, 1000) }),
    z.strictObject({ lux: decimal(0, 54_000) }),
  ],
  { error: 'expected {"button": name, "down": true}, {"push": true}, {"turn": detents} or {"lux": number}' },
);

export interface Inputs {
  status(): InputStatus[];
  /** `null` unless the settings have `panel.simulated`. */
  panel(): PanelView | null;
  /** Throws a `Refusal` for a bad gesture, or a part that is not there. */
  workPanel(gesture: unknown): void;
}
