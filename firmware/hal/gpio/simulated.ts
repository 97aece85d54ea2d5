import type { Gpio, InputPin, Level } from './gpio.ts';

/** Pins with pull-ups, whose levels the caller sets. */
export class SimulatedGpio implements Gpio {
  readonly #levels = new Map<number, Level>();
  readonly #watchers = new Map<number, () => void>();

  watch(pin: number, lifetime: AbortSignal, changed: () => void): InputPin {
    this.#watchers.set(pin, changed);
    lifetime.addEventListener('abort', () => this.#watchers.delete(pin));
    return { read: () => this.get(pin) };
  }

  get(pin: number): Level {
    return this.#levels.get(pin) ?? 1;
  }

  set(pin: number, level: Level): void {
    if (level === this.get(pin)) return;
    this.#levels.set(pin, level);
    this.#watchers.get(pin)?.();
  }
}
