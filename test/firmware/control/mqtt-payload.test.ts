import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { discoveryDocument, entityStates, readChaseOption } from '../../../firmware/control/mqtt/home-assistant.ts';
import { readPayload } from '../../../firmware/control/mqtt/payload.ts';
import { Refusal } from '../../../firmware/core/errors.ts';

const named = (...names) => names.map((name) => ({ name }));
const show = { scenes: named('Red', '1.0', '"Quoted"'), chases: named('Stop', 'None', 'No chase') };
const read = (topic, text) => readPayload(topic.split('/').filter(Boolean), text, show);

describe('plain MQTT payloads', () => {
  it.each([
    ['on', 'ON', true],
    ['on', ' off\n', false],
    ['on', '1', true],
    ['on', '0.0', false],
    ['on', '"True"', true],
    ['on', 'TOGGLE', 'toggle'],
    ['output', 'no', false],
    ['brightness', '50%', 128],
    ['brightness', '12,5 %', 32],
    ['brightness', '128.0', 128],
    ['brightness', '1', 1],
    ['brightnessBy', '-10%', -25],
    ['strobe', 'OFF', 0],
    ['gamma', '2,2', 2.2],
    ['scene', 'rED', 'rED'],
    ['scene', '2.0', '2'],
    ['scene', '1.0', '1.0'],
    ['scene', '"Quoted"', '"Quoted"'],
    ['chase', 'off', null],
    ['chase', '', null],
    ['chase', 'stop', 'stop'],
    ['step', 'NEXT', 'next'],
    ['step', '-1', 'previous'],
    ['mix', 'Linear', 'linear'],
    ['notify', '{Grüße}', { text: '{Grüße}', color: '#ffffff', seconds: 10 }],
    ['notify', '{"text": "Hi", "seconds": 2}', { text: 'Hi', color: '#ffffff', seconds: 2 }],
    ['vars', '{"a": 1}', { a: 1 }],
  ])('set/%s takes %j', (key, text, value) => {
    expect(read(key, text)).toEqual({ [key]: value });
  });

  it("keep a variable's text as it is", () => {
    expect(read('VARS/Room', ' "007" ')).toEqual({ vars: { Room: ' "007" ' } });
  });

  it.each([
    ['on', 'maybe', 'on: expected true, false or "toggle", but got "maybe"'],
    ['brightness', '300', 'brightness: expected a whole number from 0 to 255, but got 300'],
    ['brightness', '150%', 'brightness: expected at most 100%'],
    ['brightness', '', 'brightness: expected a whole number'],
    ['colour', 'red', 'there is no such topic'],
    ['', '{"scene":', 'not valid JSON'],
    ['', '{"sceen": 1}', 'unknown key "sceen"'],
  ])('set/%s refuses %j', (key, text, message) => {
    expect(() => read(key, text)).toThrow(message);
  });

  it('are a command or a refusal, whatever they hold', () => {
    const topics = fc.constantFrom(
      '',
      'on',
      'scene',
      'chase',
      'brightness',
      'notify',
      'vars',
      'vars/x',
      'test',
      '__proto__',
    );
    fc.assert(
      fc.property(topics, fc.oneof(fc.string({ unit: 'binary' }), fc.json()), (topic, text) => {
        try {
          read(topic, text);
        } catch (error) {
          expect(error).toBeInstanceOf(Refusal);
        }
      }),
    );
  });
});

describe('Home Assistant', () => {
  it('can choose and see every chase, whatever its name', () => {
    const { options } = discoveryDocument('lobby', '1', {}, show).components.chase;
    const chases = [null, 'Stop', 'None', 'No chase'];
    expect(options.map((option) => readChaseOption(option, show).chase)).toEqual(chases);
    expect(chases.map((chase) => entityStates({ chase, vars: {}, devices: [], problems: [] }).chase)).toEqual(options);
    expect(options).not.toContain('None');
  });
});
