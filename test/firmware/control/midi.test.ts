import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runMidi } from '../../../firmware/control/midi/midi.ts';
import { MidiParser } from '../../../firmware/control/midi/parser.ts';
import { remoteSchema } from '../../../firmware/core/remote.ts';
import { SimulatedMidi } from '../../../firmware/hal/midi/simulated.ts';
import { createRig, settingsOf } from './rig.ts';

const PAD = { path: '/dev/snd/midiC1D0', name: 'Pad Mini' };

function parse(...chunks) {
  const found = { messages: [], dropped: 0 };
  const parser = new MidiParser({
    message: (message) => found.messages.push(Object.values(message)),
    dropped: () => found.dropped++,
  });
  for (const chunk of chunks) parser.push(Uint8Array.from(chunk));
  return found;
}

async function start(settings, remote) {
  const rig = createRig();
  const midi = new SimulatedMidi();
  midi.plug(PAD);
  const config = { settings: settingsOf({ midi: settings }).midi, remote: remote && remoteSchema.parse(remote) };
  const slot = await rig.start('midi', (context) => runMidi(config, midi, context));
  async function play(...messages) {
    for (const message of messages) {
      midi.play(PAD.path, ...message);
      await rig.pass();
    }
    return rig.commands.splice(0);
  }
  return { rig, midi, slot, play };
}

describe('the MIDI parser', () => {
  it('follows running status past clock ticks, and skips system messages', () => {
    expect(parse([5, 0x91, 60, 0xf8, 100, 61], [0, 0xf0, 1, 2, 3, 0xf7, 0xc0, 7, 8, 0xb0, 1, 0x8f, 60, 64])).toEqual({
      messages: [
        [0x90, 2, 60, 100],
        [0x90, 2, 61, 0],
        [0xc0, 1, 7, 7],
        [0xc0, 1, 8, 8],
        [0x90, 16, 60, 0],
      ],
      dropped: 2,
    });
  });

  it('finds a message after any noise, wherever the bytes are cut', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 200 }), fc.nat(200), (noise, cut) => {
        const bytes = [...noise, 0xb3, 7, 99];
        const found = parse(bytes.slice(0, cut), bytes.slice(cut));
        expect(found).toEqual(parse(bytes));
        expect(found.messages.at(-1)).toEqual([0xb0, 4, 7, 99]);
      }),
    );
  });
});

describe('MIDI mappings', () => {
  it('turn notes, controllers and programs into commands', async () => {
    const { play, slot } = await start({
      mappings: [
        { type: 'note', number: 36, channel: 10, command: { strobe: 20 }, release: { strobe: 0 } },
        { type: 'controller', number: 7, sets: 'brightness' },
        { type: 'program', sets: 'scene' },
      ],
    });
    expect(await play([0x99, 36, 90], [0x89, 36, 64], [0x90, 36, 90])).toEqual([{ strobe: 20 }, { strobe: 0 }]);
    expect(await play([0xb0, 7, 127], [0xb5, 7, 0], [0xb0, 8, 5])).toEqual([{ brightness: 255 }, { brightness: 0 }]);
    expect(await play([0xc0, 0], [0xc0, 2])).toEqual([{ scene: 1 }, { scene: 3 }]);
    expect(slot.status().detail).toBe('Pad Mini sent program 2 on channel 1, value 2');
  });

  it('take a controller as pressed when it passes the middle, or repeats itself', async () => {
    const { play } = await start({ mappings: [{ type: 'controller', number: 1, command: { on: 'toggle' } }] });
    expect(await play(...[10, 70, 90, 127, 0].map((value) => [0xb0, 1, value]))).toEqual([{ on: false }]);
    expect(await play([0xb0, 1, 127], [0xb0, 1, 127])).toEqual([{ on: true }, { on: false }]);
  });

  it('name a missing device, and take it once it is plugged in again', async () => {
    const { rig, midi, play } = await start({ device: 'pad', mappings: [{ type: 'program', sets: 'chase' }] });
    midi.unplug(PAD.path);
    midi.plug({ path: '/dev/snd/midiC2D0', name: 'Keys' });
    await rig.pass(1000);
    expect(rig.problems()).toEqual(['MIDI: no device is named "pad"; there is "Keys"']);
    midi.plug(PAD);
    await rig.pass(1000);
    expect([await play([0xc0, 1]), rig.problems()]).toEqual([[{ chase: 2 }], []]);
  });
});

describe("a show's MIDI remote", () => {
  it('has a message for each channel of its layout', async () => {
    const midi = [
      { status: 0xc1, number: 0 },
      { status: 0xb1, number: 20 },
      { status: 0xb1, number: 21 },
      { status: 0x91, number: 60 },
    ];
    const { play } = await start({}, { protocol: 'midi', midi });
    expect(
      await play([0xc1, 1], [0xb1, 20, 2], [0xb1, 21, 127], [0xb0, 21, 0], [0x91, 60, 10], [0x81, 60, 10]),
    ).toEqual([{ scene: 2 }, { chase: 2 }, { brightness: 255 }, { strobe: 20 }, { strobe: 0 }]);
    expect(await play([0xc1, 1])).toEqual([{ scene: 2 }]);
  });

  it('by default has controllers 1 to 7, with four values a scene under the limit of 32', async () => {
    const { play } = await start({}, { protocol: 'midi', layout: 'seven', limit32: true });
    expect(await play([0xb0, 1, 4], [0xb0, 1, 7], [0xb0, 4, 127])).toEqual([{ scene: 2 }, { mix: 'move-vertical' }]);
  });
});
