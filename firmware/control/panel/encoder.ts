import type { Gpio } from '../../hal/gpio/gpio.ts';
import type { EncoderSettings } from './settings.ts';

/** The levels of A and B as two bits, in the order of a turn to the right: A changes first. */
export const QUADRATURE_CYCLE = [0b11, 0b01, 0b00, 0b10];

/**
 * Calls back with 1 for each detent to the right, and -1 to the left. It needs no debouncing: a contact that bounces
 * steps forth and back, which adds up to nothing.
 */
export function watchEncoder(
  gpio: Gpio,
  { pinA, pinB, stepsPerDetent, reverse }: EncoderSettings,
  lifetime: AbortSignal,
  turned: (direction: number) => void,
): void {
  const a = gpio.watch(pinA, lifetime, moved);
  const b = gpio.watch(pinB, lifetime, moved);
  const readPhase = (): number => QUADRATURE_CYCLE.indexOf((a.read() << 1) | b.read());
  let phase = readPhase();
  let direction = 1;
  /** Since the last detent. */
  let steps = 0;

  function moved(): void {
    const ahead = (readPhase() - phase + 4) % 4;
    phase = (phase + ahead) % 4;
    if (ahead % 2 === 1) direction = ahead === 1 ? 1 : -1;
    // Both pins at once means that an edge went unseen in a fast spin, and a fast spin keeps its direction.
    steps += direction * (ahead === 3 ? 1 : ahead);
    while (Math.abs(steps) >= stepsPerDetent) {
      const way = Math.sign(steps);
      steps -= way * stepsPerDetent;
      turned(reverse ? -way : way);
    }
  }
}
