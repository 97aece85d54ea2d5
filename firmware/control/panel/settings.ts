import * as z from 'zod';
import { levelSchema } from '../../core/command.ts';
import { decimal, flag, param, whole } from '../../core/params.ts';
import { formatPath } from '../../core/validate.ts';
import { actionParam } from '../action.ts';

const pin = (title: string) => whole(0, 27).meta({ title, description: 'The BCM (GPIO) number.' });

const busParam = param(whole(0, 255), 1, 'I2C bus');

/** Data sheets and i2cdetect give addresses in hex, which JSON can hold only as text. */
function addressParam(usual: number, other: number) {
  const hex = (address: number): string => `0x${address.toString(16)}`;
  const read = (value: unknown): unknown => (typeof value === 'string' ? Number(value) : value);
  const error = `expected ${usual} ("${hex(usual)}") or ${other} ("${hex(other)}")`;
  const help = `${usual} is ${hex(usual)}, and ${other} is ${hex(other)}.`;
  return param<number>(z.preprocess(read, z.literal([usual, other], { error })), usual, 'I2C address', help);
}

const buttonSchema = z.strictObject({
  name: z.string().trim().max(64).optional().meta({ title: 'Name', description: 'By default "GPIO" and the pin.' }),
  pin: pin('Pin'),
  activeLow: flag(true, 'Connects to ground', 'Turn it off for a button that connects the pin to 3.3 V.'),
  press: actionParam('Press'),
  longPress: actionParam('Long press'),
  doublePress: actionParam('Double press'),
});

const encoderSchema = z.strictObject({
  pinA: pin('Pin A (CLK)'),
  pinB: pin('Pin B (DT)'),
  pinPush: pin('Pin of the push switch (SW)').optional(),
  stepsPerDetent: param<number>(z.literal([1, 2, 4], { error: 'expected 1, 2 or 4' }), 4, 'Steps per detent'),
  reverse: flag(false, 'Reverse the direction'),
});

const displaySchema = z.strictObject({
  bus: busParam,
  address: addressParam(0x3c, 0x3d),
  height: param<number>(z.literal([32, 64], { error: 'expected 32 or 64' }), 64, 'Height in pixels'),
  flip: flag(false, 'Upside down'),
});

const lightSensorSchema = z
  .strictObject({
    bus: busParam,
    address: addressParam(0x23, 0x5c),
    darkLux: param(decimal(0, 54_000), 5, 'Dark (lux)'),
    darkBrightness: param(levelSchema, 40, 'Brightness in the dark'),
    brightLux: param(decimal(1, 54_000), 1000, 'Bright (lux)'),
    brightBrightness: param(levelSchema, 255, 'Brightness in bright light'),
  })
  .refine(({ darkLux, brightLux }) => darkLux < brightLux, {
    path: ['brightLux'],
    error: 'expected more than darkLux',
  });

const panelShape = z.strictObject({
  simulated: flag(false, 'Simulate the panel', 'It is then worked from this page, and no pin is touched.'),
  buttons: z.array(buttonSchema).max(28).default([]).meta({ title: 'Buttons' }),
  encoder: encoderSchema.optional().meta({ title: 'Rotary encoder' }),
  display: displaySchema.optional().meta({ title: 'SSD1306 display' }),
  lightSensor: lightSensorSchema.optional().meta({ title: 'BH1750 light sensor' }),
  debounceMs: param(whole(1, 200), 20, 'Debounce (ms)'),
  longPressMs: param(whole(200, 30_000), 800, 'Long press (ms)'),
  doublePressMs: param(whole(100, 2000), 300, 'Double press (ms)'),
});

export type PanelSettings = z.output<typeof panelShape>;
export type ButtonSettings = z.output<typeof buttonSchema>;
export type EncoderSettings = z.output<typeof encoderSchema>;
export type DisplaySettings = z.output<typeof displaySchema>;
export type LightSensorSettings = z.output<typeof lightSensorSchema>;

export function buttonName({ name, pin }: ButtonSettings): string {
  return name || `GPIO ${pin}`;
}

/** The Pi's header has bus 1 on these pins. */
const I2C_1_PINS = [2, 3];

/** Each pin that the panel takes, with the place in its settings that asks for it. */
export function panelPins(panel: PanelSettings): { pin: number; path: (string | number)[] }[] {
  const onBus = (['display', 'lightSensor'] as const).find((part) => panel[part]?.bus === 1);
  return [
    ...(onBus ? I2C_1_PINS.map((pin) => ({ pin, path: [onBus, 'bus'] })) : []),
    ...(['pinA', 'pinB', 'pinPush'] as const).flatMap((key) => {
      const pin = panel.encoder?.[key];
      return pin === undefined ? [] : [{ pin, path: ['encoder', key] }];
    }),
    ...panel.buttons.map(({ pin }, index) => ({ pin, path: ['buttons', index, 'pin'] })),
  ];
}

export const panelSchema = panelShape.superRefine((panel, context) => {
  const pins = panelPins(panel);
  for (const use of pins) {
    const first = pins.find(({ pin }) => pin === use.pin)!;
    const message = `GPIO ${use.pin} is taken by ${formatPath(first.path)}; choose another pin`;
    if (first !== use) context.addIssue({ code: 'custom', path: use.path, message });
  }
  const names = panel.buttons.map(buttonName);
  names.forEach((name, index) => {
    if (names.indexOf(name) === index || panel.buttons[index]!.pin === panel.buttons[names.indexOf(name)]!.pin) return;
    context.addIssue({ code: 'custom', path: ['buttons', index, 'name'], message: 'another button has this name' });
  });
});
