import type { Action } from '../action.ts';
import type { Commander } from '../commander.ts';
import { CONTROLLER, type MidiMessage, NOTE_ON, PROGRAM, toLevel } from './parser.ts';
import type { MidiMapping } from './settings.ts';

const KINDS = { note: NOTE_ON, controller: CONTROLLER, program: PROGRAM };
/** A controller that is a switch counts as pressed from here, by the MIDI standard. */
const SWITCH_ON = 64;

/** Such as "note 60 on channel 1", in the words of the settings. */
export function describeMessage({ kind, number, channel }: MidiMessage): string | undefined {
  const type = Object.entries(KINDS).find(([, known]) => known === kind)?.[0];
  return type && `${type} ${number} on channel ${channel}`;
}

function matches({ type, number, channel }: MidiMapping, message: MidiMessage): boolean {
  return (
    KINDS[type] === message.kind &&
    (number ?? message.number) === message.number &&
    (channel ?? message.channel) === message.channel
  );
}

function valueAction(sets: NonNullable<MidiMapping['sets']>, { kind, number, value }: MidiMessage): Action | undefined {
  if (sets !== 'scene' && sets !== 'chase') return { [sets]: toLevel(value) };
  if (kind !== PROGRAM && value === 0) return undefined;
  // Programs and notes count from 0, scenes and chases from 1.
  return { [sets]: kind === CONTROLLER ? value : number + 1 };
}

/** Returns the function that turns a message into the commands of its mappings. */
export function mapMessages(mappings: readonly MidiMapping[], commander: Commander): (message: MidiMessage) => void {
  const controllerValues = new Map<string, number>();

  /** A fader sends many values on each side of the middle, and only passing it is a press or a release. */
  function edgeOf({ kind, value }: MidiMessage, origin: string): 'command' | 'release' | undefined {
    if (kind !== CONTROLLER) return kind === PROGRAM || value > 0 ? 'command' : 'release';
    const last = controllerValues.get(origin) ?? 0;
    controllerValues.set(origin, value);
    if (value < SWITCH_ON) return last >= SWITCH_ON ? 'release' : undefined;
    // Some pads send the same value at each press, and nothing between.
    return last < SWITCH_ON || last === value ? 'command' : undefined;
  }

  return (message) => {
    const origin = describeMessage(message);
    if (!origin) return;
    const edge = edgeOf(message, origin);
    for (const mapping of mappings.filter((candidate) => matches(candidate, message))) {
      const pressed = edge && mapping[edge];
      const moved = mapping.sets && valueAction(mapping.sets, message);
      if (pressed) commander.send(pressed, { origin });
      if (moved) commander.send(moved, { origin: `${origin}, for ${mapping.sets}`, replaces: true });
    }
  };
}
