import { messageOf } from '../../core/errors.ts';
import type { RemoteSpec } from '../../core/remote.ts';
import type { Midi, MidiPort } from '../../hal/midi/midi.ts';
import type { InputContext } from '../input.ts';
import { Desk } from '../remote/desk.ts';
import { sleep } from '../timer.ts';
import { describeMessage, mapMessages } from './mapper.ts';
import { CONTROLLER, type MidiMessage, MidiParser, NOTE_OFF, NOTE_ON, PROGRAM, toLevel } from './parser.ts';
import type { MidiSettings } from './settings.ts';

const SCAN_INTERVAL_MS = 1000;

/** Controllers 1 to 7 of channel 1, for a remote that names no messages. */
const USUAL_MESSAGES = [1, 2, 3, 4, 5, 6, 7].map((number) => ({ status: CONTROLLER, number }));

/** A show's remote has a message for each channel of its layout. */
function asDesk(remote: RemoteSpec, context: InputContext): (message: MidiMessage) => void {
  const desk = new Desk(remote, context);
  return ({ kind, channel, number, value }) => {
    for (const [place, wanted] of (remote.midi ?? USUAL_MESSAGES).entries()) {
      const wantedKind = wanted.status & 0xf0;
      const isSameKind = kind === (wantedKind === NOTE_OFF ? NOTE_ON : wantedKind);
      if (!isSameKind || channel !== (wanted.status & 15) + 1 || (kind !== PROGRAM && number !== wanted.number))
        continue;
      if (kind === PROGRAM && desk.isSelector(place)) desk.select(place, number + 1);
      else desk.set(place, desk.isSelector(place) && !remote.limit32 ? value : toLevel(value));
    }
  };
}

async function findPorts(midi: Midi, device: string): Promise<MidiPort[]> {
  if (device.startsWith('/')) return [{ path: device, name: device }];
  const ports = await midi.list();
  const chosen = ports.filter(({ name }) => name.toLowerCase().includes(device.toLowerCase()));
  if (chosen.length > 0) return chosen;
  const others = ports.map(({ name }) => JSON.stringify(name)).join(', ');
  throw new Error(others ? `no device is named "${device}"; there is ${others}` : 'no device is plugged in');
}

/** Serves the box's mappings and the show's remote together, because a device can be opened only once. */
export async function runMidi(
  { settings, remote }: { settings: MidiSettings; remote: RemoteSpec | undefined },
  midi: Midi,
  context: InputContext,
): Promise<void> {
  const { status, lifetime } = context;
  const hearers = [mapMessages(settings.mappings, context.commander), ...(remote ? [asDesk(remote, context)] : [])];
  const opened = new Set<string>();

  function open({ path, name }: MidiPort): void {
    const parser = new MidiParser({
      dropped: () => status.dropped++,
      message(message) {
        const words = describeMessage(message);
        status.received++;
        if (words) status.set('ok', `${name} sent ${words}, value ${message.value}`);
        for (const hear of hearers) hear(message);
      },
    });
    midi.open(path, lifetime, { received: (bytes) => parser.push(bytes), lost: () => opened.delete(path) });
    opened.add(path);
    status.set('waiting', `Listening to ${name}`);
  }

  while (!lifetime.aborted) {
    const problems: string[] = [];
    const note = (error: unknown): [] => {
      problems.push(messageOf(error));
      return [];
    };
    for (const port of await findPorts(midi, settings.device.trim()).catch(note)) {
      try {
        if (!opened.has(port.path)) open(port);
      } catch (error) {
        note(error);
      }
    }
    status.fault('device', problems.join('; ') || undefined);
    await sleep(context, SCAN_INTERVAL_MS);
  }
}
