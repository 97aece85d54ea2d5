import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { watchEncoder } from '../../../firmware/control/panel/encoder.ts';
import { drawLine } from '../../../firmware/control/panel/lettering.ts';
import { runPanel } from '../../../firmware/control/panel/panel.ts';
import { screenLines } from '../../../firmware/control/panel/screen.ts';
import { PanelSimulator } from '../../../firmware/control/panel/simulator.ts';
import { Listeners } from '../../../firmware/core/listeners.ts';
import { SimulatedGpio } from '../../../firmware/hal/gpio/simulated.ts';
import { createRig, settingsOf } from './rig.ts';

const ENCODER = { pinA: 5, pinB: 6, pinPush: 16 };

async function start(panel, outputPins = []) {
  const rig = createRig();
  const { panel: settings } = settingsOf({ panel });
  const buttons = new Listeners();
  const events = [];
  buttons.add(({ press }) => events.push(press));
  let simulator = null;
  const slot = await rig.start('panel', (context) => {
    simulator = new PanelSimulator(settings, context);
    return runPanel({ id: 'lobby', settings, outputPins, buttons, address: () => '192.0.2.2' }, simulator, context);
  });
  const gpio = await simulator.openGpio();
  return {
    rig,
    slot,
    events,
    simulator,
    /** Pin 17 is low for the first time, high for the second, and so on, and ends high. */
    async tap(...times) {
      for (const [index, ms] of times.entries()) {
        gpio.set(17, index % 2);
        await rig.pass(ms);
      }
      gpio.set(17, 1);
    },
    async work(...gestures) {
      for (const gesture of gestures) simulator.work(gesture);
      await rig.pass(200);
    },
  };
}

describe('a button', () => {
  const ALL = { pin: 17, press: { scene: 2 }, longPress: { on: 'toggle' }, doublePress: { chase: 1 } };

  it('acts once as it goes down, however it bounces', async () => {
    const { rig, tap } = await start({ buttons: [{ pin: 17, press: { step: 'next' } }] });
    await tap(1, 2, 1, 3, 25);
    expect(rig.commands).toEqual([{ step: 'next' }]);
    await tap(0, 2, 1, 3, 1, 1000);
    expect(rig.commands).toHaveLength(1);
  });

  it('ignores a spike', async () => {
    const { events, tap } = await start({ buttons: [{ pin: 17, press: { step: 'next' } }] });
    await tap(5, 1000);
    expect(events).toEqual([]);
  });

  it.each([
    [[100, 1000], ['press'], [{ scene: 2 }]],
    [[2000, 1000], ['longPress'], [{ on: false }]],
    [[80, 100, 80, 1000], ['doublePress'], [{ chase: 1 }]],
    [[80, 100, 2000, 1000], ['doublePress'], [{ chase: 1 }]],
    [
      [80, 500, 80, 1000],
      ['press', 'press'],
      [{ scene: 2 }, { scene: 2 }],
    ],
  ])('takes %j ms as %j', async (times, presses, commands) => {
    const { rig, events, tap } = await start({ buttons: [ALL] });
    await tap(...times);
    expect([events, rig.commands]).toEqual([presses, commands]);
  });

  it('without commands tells all three kinds of press', async () => {
    const { events, tap } = await start({ buttons: [{ pin: 17 }] });
    await tap(100, 1000, 1000, 100, 50, 50, 50, 100);
    expect(events).toEqual(['press', 'longPress', 'doublePress']);
  });

  it('may switch to 3.3 V', async () => {
    const { rig, work, simulator } = await start({ buttons: [{ pin: 17, activeLow: false, press: { scene: 3 } }] });
    expect(rig.commands).toEqual([]);
    await work({ button: 'GPIO 17', down: true });
    expect([rig.state().scene, (await simulator.openGpio()).get(17)]).toEqual(['Blue', 1]);
  });

  it("is left alone on an output's pin, while the others work", async () => {
    const buttons = [
      { pin: 18, press: { scene: 3 } },
      { pin: 17, press: { scene: 2 } },
    ];
    const { rig, work } = await start({ buttons }, [{ device: 'strip', pin: 18 }]);
    await work({ button: 'GPIO 18', down: true }, { button: 'GPIO 17', down: true });
    expect(rig.commands).toEqual([{ scene: 2 }]);
    expect(rig.problems()).toEqual([
      'Panel: panel.buttons[0].pin: GPIO 18 drives the device "strip"; choose another pin',
    ]);
  });
});

describe('the encoder', () => {
  const A = [1, 0, 0, 1];
  const B = [1, 1, 0, 0];

  /** Returns the detents counted when the pins are seen at these quarter steps only. */
  function count(positions, stepsPerDetent, reverse = false) {
    let phase = 0;
    let changed = null;
    let detents = 0;
    const gpio = {
      watch(pin, _lifetime, callback) {
        changed = callback;
        return { read: () => (pin === 5 ? A : B)[phase] };
      },
    };
    watchEncoder(gpio, { ...ENCODER, stepsPerDetent, reverse }, new AbortController().signal, (way) => {
      detents += way;
    });
    for (const position of positions) {
      phase = position & 3;
      changed();
    }
    return detents;
  }

  it('counts every detent of any way to and fro, bounces included', () => {
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(-1, 0, 1, 1), { size: 'large' }),
        fc.constantFrom(1, 2, 4),
        (moves, steps) => {
          const positions = [0];
          for (const move of moves) positions.push(positions.at(-1) + move);
          while (positions.at(-1) % steps !== 0) positions.push(positions.at(-1) + 1);
          expect(count(positions, steps)).toBe(positions.at(-1) / steps);
        },
      ),
    );
  });

  it.each([1, -1])('loses no step of a spin (%i) that is too fast for every edge to be seen', (way) => {
    const positions = [1, 3, 5, 6, 8, 10, 12, 13, 15, 16].map((position) => position * way);
    expect([count(positions, 4), count(positions, 4, true)]).toEqual([4 * way, -4 * way]);
  });

  it('gives its pins back at the end', () => {
    const gpio = new SimulatedGpio();
    const lifetime = new AbortController();
    const turns = [];
    watchEncoder(gpio, { ...ENCODER, stepsPerDetent: 1 }, lifetime.signal, (way) => turns.push(way));
    gpio.set(5, 0);
    lifetime.abort();
    gpio.set(6, 0);
    expect(turns).toEqual([1]);
  });

  it('browses from what plays through scenes and chases, and starts one at a push', async () => {
    const { rig, work } = await start({ encoder: ENCODER });
    rig.command({ scene: 'Blue', on: false });
    await work({ turn: 3 });
    expect(rig.commands).toEqual([]);
    await work({ push: true }, { push: false });
    expect(rig.state()).toMatchObject({ chase: 'Evening', on: true });
    await work({ turn: 2 }, { push: true }, { push: false });
    expect(rig.state()).toMatchObject({ chase: null, scene: 'Red' });
  });

  it('dims while it is held, and keeps every step while the engine is away', async () => {
    const { rig, work } = await start({ encoder: ENCODER });
    rig.isEngineDown = true;
    await work({ turn: 1 }, { push: true }, { turn: -25 }, { turn: 2 }, { push: false });
    rig.isEngineDown = false;
    await rig.pass(200);
    expect(rig.state()).toMatchObject({ brightness: 255 - 23 * 8, scene: 'Red' });
  });

  it('without a push switch starts what it turns to', async () => {
    const { rig, work } = await start({ encoder: { pinA: 5, pinB: 6, stepsPerDetent: 2, reverse: true } });
    await work({ turn: 2 });
    expect(rig.state().scene).toBe('Blue');
  });
});

describe('the display', () => {
  const rowsOf = (line) =>
    Array.from({ length: 8 }, (_, y) => [...drawLine(line)].map((byte) => ((byte >> y) & 1 ? '#' : '.')).join(''));
  const page = (simulator, number) => simulator.view().display.rows.slice(number * 8, number * 8 + 8);

  it('draws letters upright, and spells other scripts in Latin', () => {
    const rows = rowsOf({ text: 'L' }).map((row) => row.slice(0, 7));
    expect(rows).toEqual([...Array(6).fill('.#.....'), '.#####.', '.......']);
    expect(drawLine({ text: 'Огонь é' })).toEqual(drawLine({ text: "Ogon' e" }));
  });

  it('follows other inputs, shows the menu, and closes it again', async () => {
    const { rig, simulator, work } = await start({ encoder: ENCODER, display: {} });
    rig.command({ scene: 'Green', brightness: 128 });
    await rig.pass(100);
    expect(page(simulator, 0)).toEqual(rowsOf({ text: '50%  lobby', inverted: true }));
    expect(page(simulator, 1)).toEqual(rowsOf({ text: 'Green' }));
    expect(page(simulator, 3)).toEqual(rowsOf({ text: '192.0.2.2' }));
    await work({ turn: 4 });
    expect(page(simulator, 5)).toEqual(rowsOf({ text: 'C1 Evening', inverted: true }));
    await rig.pass(11_000);
    expect(page(simulator, 1)).toEqual(rowsOf({ text: 'Green' }));
  });

  it('shows all of the faults in turns', () => {
    const state = { on: false, scene: 'Red', chase: null, problems: ['No broker'] };
    const devices = [{ id: 'wall-2', error: '/dev/ttyUSB0 is unplugged; retrying' }];
    const texts = (page) =>
      screenLines({ address: 'A', state: { ...state, devices }, page }, 4).map(({ text }) => text);
    expect(texts(0)).toEqual(['OFF  Red', 'A', '! No broker', '! wall-2:']);
    expect(texts(1).slice(2)).toEqual(['/dev/ttyUSB0 is', 'unplugged; retrying']);
    expect(texts(2)).toEqual(texts(0));
  });

  it('dims when left alone, comes back after a loose wire, and goes dark at the end', async () => {
    const { rig, slot, simulator } = await start({ display: { height: 32 } });
    const chip = simulator.i2c.chips.get(0x3c);
    await rig.pass(61_000);
    expect([chip.contrast, simulator.view().display.height]).toEqual([1, 32]);
    simulator.i2c.chips.clear();
    await rig.pass(6000);
    expect(rig.problems()).toEqual(['Panel: nothing answers at 0x3c on I2C bus 1']);
    const fresh = new chip.constructor();
    simulator.i2c.chips.set(0x3c, fresh);
    await rig.pass(1100);
    expect([rig.problems(), fresh.rows()]).toEqual([[], chip.rows()]);
    await slot.stop();
    expect(fresh.rows().join('')).not.toContain('#');
  });
});

describe('the light sensor', () => {
  it('sets the brightness between its two ends, gradually', async () => {
    const { rig, work } = await start({ lightSensor: { darkLux: 9, brightLux: 999, darkBrightness: 55 } });
    await work({ lux: 5000 });
    await rig.pass(20_000);
    expect(rig.state().brightness).toBe(255);
    await work({ lux: 0 });
    await rig.pass(200);
    expect(rig.state().brightness).toBeGreaterThan(200);
    await rig.pass(20_000);
    expect(rig.state().brightness).toBe(55);
    await work({ lux: 99 });
    await rig.pass(20_000);
    expect(Math.abs(rig.state().brightness - 155)).toBeLessThan(2);
  });

  it('leaves a brightness from another input until the light really changes', async () => {
    const { rig, work } = await start({ lightSensor: {} });
    await rig.pass(1000);
    rig.command({ brightness: 7 });
    await work({ lux: 250 });
    await rig.pass(20_000);
    expect(rig.state().brightness).toBe(7);
    await work({ lux: 2000 });
    await rig.pass(20_000);
    expect(rig.state().brightness).toBe(255);
  });
});
