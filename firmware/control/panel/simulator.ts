import { Refusal } from '../../core/errors.ts';
import { type PanelView, panelGestureSchema } from '../../core/inputs.ts';
import { Queue } from '../../core/queue.ts';
import { validate } from '../../core/validate.ts';
import type { Level } from '../../hal/gpio/gpio.ts';
import { SimulatedGpio } from '../../hal/gpio/simulated.ts';
import { SimulatedBh1750, SimulatedI2c, SimulatedSsd1306 } from '../../hal/i2c/simulated.ts';
import { sleep, type Timing } from '../timer.ts';
import { QUADRATURE_CYCLE } from './encoder.ts';
import type { PanelHardware } from './panel.ts';
import { buttonName, type EncoderSettings, type PanelSettings } from './settings.ts';

/** How much longer than the debounce time a contact is held. */
const HOLD_MARGIN_MS = 5;

function present<Part>(part: Part | undefined, name: string): Part {
  if (part === undefined) throw new Refusal(`the panel has no ${name}`, 'not-found');
  return part;
}

/** Simulated pins and chips for the panel's own code, and a hand to work them. */
export class PanelSimulator implements PanelHardware {
  readonly i2c = new SimulatedI2c();
  readonly #gpio = new SimulatedGpio();
  readonly #display = new SimulatedSsd1306();
  readonly #sensor = new SimulatedBh1750();
  /** A click on the page may be shorter than any finger's press, so gestures take their turn and their time. */
  readonly #hand = new Queue();
  readonly #settings: PanelSettings;
  readonly #timing: Timing;
  #phase = 0;

  constructor(settings: PanelSettings, timing: Timing) {
    this.#settings = settings;
    this.#timing = timing;
    if (settings.display) this.i2c.chips.set(settings.display.address, this.#display);
    if (settings.lightSensor) this.i2c.chips.set(settings.lightSensor.address, this.#sensor);
    for (const { pin, activeLow } of settings.buttons) this.#gpio.set(pin, activeLow ? 1 : 0);
  }

  async openGpio(): Promise<SimulatedGpio> {
    return this.#gpio;
  }

  view(): PanelView {
    const { buttons, encoder, display, lightSensor } = this.#settings;
    const isLow = (pin: number): boolean => this.#gpio.get(pin) === 0;
    const rows = display && this.#display.rows();
    return {
      buttons: buttons.map((button) => ({
        name: buttonName(button),
        pin: button.pin,
        down: isLow(button.pin) === button.activeLow,
      })),
      encoder: encoder ? { down: encoder.pinPush === undefined ? null : isLow(encoder.pinPush) } : null,
      lux: lightSensor ? this.#sensor.lux : null,
      display: rows ? { width: this.#display.width, height: rows.length, rows } : null,
    };
  }

  work(input: unknown): void {
    const gesture = validate(panelGestureSchema, input);
    const { buttons, encoder, lightSensor } = this.#settings;
    if ('button' in gesture) {
      const button = buttons.find((candidate) => buttonName(candidate) === gesture.button);
      const { pin, activeLow } = present(button, `button ${JSON.stringify(gesture.button)}`);
      this.#hold(pin, gesture.down === activeLow ? 0 : 1);
    } else if ('push' in gesture) {
      this.#hold(present(encoder?.pinPush, 'encoder that can be pushed'), gesture.push ? 0 : 1);
    } else if ('turn' in gesture) {
      const turned = present(encoder, 'encoder');
      void this.#hand.run(async () => this.#turn(turned, gesture.turn));
    } else {
      present(lightSensor, 'light sensor');
      this.#sensor.lux = gesture.lux;
    }
  }

  #hold(pin: number, level: Level): void {
    void this.#hand.run(() => {
      this.#gpio.set(pin, level);
      return sleep(this.#timing, this.#settings.debounceMs + HOLD_MARGIN_MS);
    });
  }

  #turn({ pinA, pinB, stepsPerDetent, reverse }: EncoderSettings, detents: number): void {
    const direction = Math.sign(reverse ? -detents : detents);
    for (let step = 0; step < Math.abs(detents) * stepsPerDetent; step++) {
      this.#phase = (this.#phase + direction + 4) % 4;
      const levels = QUADRATURE_CYCLE[this.#phase]!;
      this.#gpio.set(pinA, levels & 2 ? 1 : 0);
      this.#gpio.set(pinB, levels & 1 ? 1 : 0);
    }
  }
}
