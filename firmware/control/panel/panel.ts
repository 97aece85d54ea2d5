import type { Listeners } from '../../core/listeners.ts';
import type { Gpio, PinRequest } from '../../hal/gpio/gpio.ts';
import type { I2c } from '../../hal/i2c/i2c.ts';
import type { InputContext } from '../input.ts';
import { keepTrying } from '../retry.ts';
import { type ButtonEvent, detectPresses, watchContact } from './button.ts';
import { runDisplay } from './display.ts';
import { watchEncoder } from './encoder.ts';
import { Knob } from './knob.ts';
import { runLightSensor } from './light-sensor.ts';
import { type OutputPin, pinClashes } from './pin-clash.ts';
import { type ButtonSettings, buttonName, type EncoderSettings, type PanelSettings } from './settings.ts';

export interface PanelHardware {
  openGpio(request: PinRequest): Promise<Gpio>;
  readonly i2c: I2c;
}

export interface PanelBox {
  readonly id: string;
  readonly settings: PanelSettings;
  readonly outputPins: readonly OutputPin[];
  readonly buttons: Listeners<ButtonEvent>;
  /** Where the web page is. */
  address(): string;
}

/** The parts of the panel. Each keeps trying by itself, so one loose wire leaves the others working. */
class Panel {
  readonly #box: PanelBox;
  readonly #hardware: PanelHardware;
  readonly #context: InputContext;
  readonly #knob: Knob;
  readonly #clashes: ReturnType<typeof pinClashes>;
  #touchedMs: number;

  constructor(box: PanelBox, hardware: PanelHardware, context: InputContext) {
    this.#box = box;
    this.#hardware = hardware;
    this.#context = context;
    this.#knob = new Knob(box.settings.encoder?.pinPush !== undefined, context);
    this.#clashes = pinClashes(box.settings, box.outputPins);
    this.#touchedMs = context.clock.nowMs();
  }

  async run(): Promise<void> {
    const context = this.#context;
    const { i2c } = this.#hardware;
    const { id, address, settings } = this.#box;
    const { buttons, encoder, display, lightSensor, simulated } = settings;
    const source = { id, address, cursor: () => this.#knob.cursor, touchedMs: () => this.#touchedMs };
    context.status.set('ok', simulated ? 'Simulated' : 'Ready');
    context.status.fault('clash', this.#clashes.map(({ fault }) => fault).join('; ') || undefined);
    await Promise.all([
      ...buttons.map((button) =>
        this.#onPins([button.pin], button.activeLow ? 'up' : 'down', (gpio, lifetime) =>
          this.#button(button, gpio, lifetime),
        ),
      ),
      encoder &&
        this.#onPins(
          [encoder.pinA, encoder.pinB, encoder.pinPush].filter((pin) => pin !== undefined),
          'up',
          (gpio, lifetime) => this.#encoder(encoder, gpio, lifetime),
        ),
      display && runDisplay(display, i2c, source, context),
      lightSensor && runLightSensor(lightSensor, i2c, context),
    ]);
  }

  /** A part that gets only some of its pins, or loses them, gives them back before it tries again. */
  async #onPins(
    pins: readonly number[],
    pull: PinRequest['pull'],
    watch: (gpio: Gpio, lifetime: AbortSignal) => void,
  ): Promise<void> {
    if (this.#clashes.some(({ pin }) => pins.includes(pin))) return;
    const { lifetime } = this.#context;
    await keepTrying(`pin-${pins[0]}`, this.#context, async (working) => {
      const attempt = new AbortController();
      lifetime.addEventListener('abort', () => attempt.abort(), { signal: attempt.signal });
      try {
        const gpio = await this.#hardware.openGpio({ pins, pull, lifetime: attempt.signal });
        lifetime.throwIfAborted();
        watch(gpio, attempt.signal);
        working();
        await gpio.held;
      } catch (error) {
        attempt.abort();
        throw error;
      }
    });
  }

  #button(button: ButtonSettings, gpio: Gpio, lifetime: AbortSignal): void {
    const { settings, buttons } = this.#box;
    const timing = { clock: this.#context.clock, lifetime };
    const name = buttonName(button);
    const changed = detectPresses(button, settings, timing, (press) => {
      const action = button[press];
      this.#touched(`${name}: ${press}`);
      if (action) this.#context.commander.send(action, { origin: `button "${name}"` });
      buttons.emit({ button: name, pin: button.pin, press });
    });
    watchContact(gpio, { ...button, debounceMs: settings.debounceMs }, timing, changed);
  }

  #encoder(encoder: EncoderSettings, gpio: Gpio, lifetime: AbortSignal): void {
    watchEncoder(gpio, encoder, lifetime, (direction) => {
      this.#touched(`Encoder: turn ${direction > 0 ? 'right' : 'left'}`);
      this.#knob.turn(direction);
    });
    if (encoder.pinPush === undefined) return;
    const contact = { pin: encoder.pinPush, activeLow: true, debounceMs: this.#box.settings.debounceMs };
    watchContact(gpio, contact, { clock: this.#context.clock, lifetime }, (isDown) => {
      if (isDown) this.#touched('Encoder: push');
      this.#knob.push(isDown);
    });
  }

  #touched(what: string): void {
    const { status, clock } = this.#context;
    this.#touchedMs = clock.nowMs();
    status.received++;
    status.set('ok', what);
  }
}

/** The panel works until the lifetime ends. */
export function runPanel(box: PanelBox, hardware: PanelHardware, context: InputContext): Promise<void> {
  return new Panel(box, hardware, context).run();
}
