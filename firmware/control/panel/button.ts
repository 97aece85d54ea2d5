import type { Gpio, Level } from '../../hal/gpio/gpio.ts';
import { Timer, type Timing } from '../timer.ts';
import type { ButtonSettings, PanelSettings } from './settings.ts';

export const PRESSES = ['press', 'longPress', 'doublePress'] as const;
export type Press = (typeof PRESSES)[number];

export interface ButtonEvent {
  readonly button: string;
  readonly pin: number;
  readonly press: Press;
}

/**
 * Tells of a contact once it has been still for `debounceMs`. Acting on the first edge would be quicker, but a spike
 * that the wall's power cables put on a long wire would then be a press. A contact that is closed at the start counts
 * only after it has been opened.
 */
export function watchContact(
  gpio: Gpio,
  { pin, activeLow, debounceMs }: { pin: number; activeLow: boolean; debounceMs: number },
  timing: Timing,
  changed: (isDown: boolean) => void,
): void {
  const settling = new Timer(timing);
  const input = gpio.watch(pin, timing.lifetime, () => settling.start(debounceMs, settled));
  let level: Level = input.read();
  let wasPressed = false;

  function settled(): void {
    if (input.read() === level) return;
    level = level === 0 ? 1 : 0;
    const isDown = (level === 0) === activeLow;
    wasPressed ||= isDown;
    if (wasPressed) changed(isDown);
  }
}

/**
 * Returns the function that takes a contact's changes and tells the kinds of press apart. It waits only for kinds that
 * the button has a command for, so a plain button acts as it goes down. One without any is for MQTT, and has all three.
 */
export function detectPresses(
  button: ButtonSettings,
  { longPressMs, doublePressMs }: PanelSettings,
  timing: Timing,
  pressed: (press: Press) => void,
): (isDown: boolean) => void {
  const hasAll = PRESSES.every((press) => !button[press]);
  const hasLong = hasAll || button.longPress !== undefined;
  const hasDouble = hasAll || button.doublePress !== undefined;
  const timer = new Timer(timing);
  let isDecided = false;

  function decide(press: Press): void {
    isDecided = true;
    timer.stop();
    pressed(press);
  }

  function down(): void {
    isDecided = false;
    if (timer.isRunning) decide('doublePress');
    else if (hasLong) timer.start(longPressMs, () => decide('longPress'));
    else if (!hasDouble) decide('press');
  }

  function up(): void {
    if (isDecided) return;
    if (hasDouble) timer.start(doublePressMs, () => decide('press'));
    else decide('press');
  }

  return (isDown) => (isDown ? down() : up());
}
