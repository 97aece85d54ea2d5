import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { remoteSchema } from '../../../firmware/core/remote.ts';
import { validate } from '../../../firmware/core/validate.ts';
import { settingsOf } from './rig.ts';

const entry = (keys) => ({ schedule: [{ at: '07:00', command: { on: true }, ...keys }] });

describe('the settings of the inputs', () => {
  it.each([
    ['7:05', '07:05'],
    ['7.30', '07:30'],
    ['12 am', '00:00'],
    ['7:30 PM', '19:30'],
    ['23:59:59', '23:59:59'],
  ])('read the time %s as %s', (at, time) => {
    expect(settingsOf(entry({ at })).schedule[0].at).toBe(time);
  });

  it('take other spellings, and read their own output again', () => {
    const settings = settingsOf({
      ...entry({ days: ['Monday', 'SAT'] }),
      mqtt: { url: ' SSL://broker.local:8883 ' },
      panel: { display: { address: '0x3D' }, buttons: [{ pin: '17', press: { on: 'toggle' } }] },
    });
    expect(settings).toMatchObject({
      schedule: [{ days: ['mon', 'sat'] }],
      mqtt: { url: 'mqtts://broker.local:8883' },
      panel: { display: { address: 61 }, buttons: [{ pin: 17 }] },
    });
    expect(settingsOf(JSON.parse(JSON.stringify(settings)))).toEqual(settings);
  });

  it.each([
    [entry({ at: '24:00' }), 'schedule[0].at: expected a time'],
    [entry({ at: 'sunset' }), 'schedule[0].at: sunrise and sunset need "place"'],
    [entry({ dates: ['02-30'] }), 'schedule[0].dates[0]: expected a date'],
    [entry({ from: '2027-01-01', until: '12-24' }), 'give a year in both'],
    [entry({ from: '2027-02-01', until: '2027-01-01' }), 'expected 2027-02-01 or later'],
    [{ timeZone: 'Mars/Olympus' }, 'timeZone: expected a time zone'],
    [{ mqtt: { groups: ['a/#'] } }, 'mqtt.groups[0]: expected a name'],
    [{ panel: { buttons: [{ pin: 529 }] } }, 'pin: expected a whole number from 0 to 27'],
    [{ panel: { buttons: [{ pin: 5 }], encoder: { pinA: 5, pinB: 6 } } }, 'GPIO 5 is taken by encoder.pinA'],
    [{ panel: { buttons: [{ pin: 3 }], display: {} } }, 'GPIO 3 is taken by display.bus'],
    [
      {
        panel: {
          buttons: [
            { pin: 5, name: 'Go' },
            { pin: 6, name: 'Go' },
          ],
        },
      },
      'another button has this name',
    ],
    [{ midi: { mappings: [{ number: 1 }] } }, 'it needs command, release or sets'],
  ])('refuse %j', (input, message) => {
    expect(() => settingsOf(input)).toThrow(message);
  });

  it('take the examples of docs/control.md', () => {
    const page = readFileSync(new URL('../../../docs/control.md', import.meta.url), 'utf8');
    const examples = [...page.matchAll(/```json\n(.*?)```/gs)].map(([, json]) => JSON.parse(json));
    const { remote, ...settings } = Object.assign({}, ...examples);
    expect(settingsOf(settings)).toMatchObject({ ...settings, panel: { buttons: settings.panel.buttons } });
    expect(validate(remoteSchema, remote)).toMatchObject(remote);
  });

  it('do not quote a bad address back, as it may hold a password', () => {
    expect(() => settingsOf({ mqtt: { url: 'http://me:secret@broker' } })).toThrow(/^mqtt.url: (?!.*secret)/);
  });

  it('refuse a universe that the protocol of the remote does not have', () => {
    expect(() => validate(remoteSchema, { protocol: 'sacn', universe: 0 })).toThrow('from 1 to 63999');
    expect(() => validate(remoteSchema, { universe: 40_000 })).toThrow('from 0 to 32767');
  });
});
