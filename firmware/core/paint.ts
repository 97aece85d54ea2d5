import { type Color, fromHex, hue, rgb } from './color.ts';
import type { Time } from './effect.ts';
import type { Random } from './random.ts';

/** The colours of a `paint` parameter. */
export interface Paint {
  /** Whether each call of `at` gives another colour. An object then keeps the colour that it was born with. */
  readonly perObject: boolean;
  at(time: Time): Color;
}

/** One colour moves by 2 in a step, along six edges of 256. */
const STEPS_PER_TURN = 768;
const SYNC_STEPS_PER_SECOND = 25;
const MAGENTA_TURNS = 5 / 6;

export function createPaint(value: string, random: Random): Paint {
  switch (value) {
    case 'auto': {
      const startTurns = random.next();
      return { perObject: false, at: (time) => hue(startTurns + time.step / STEPS_PER_TURN) };
    }
    case 'sync':
      return {
        perObject: false,
        at: (time) => hue(MAGENTA_TURNS + (time.engineSeconds * SYNC_STEPS_PER_SECOND) / STEPS_PER_TURN),
      };
    case 'random':
      return { perObject: true, at: () => rgb(random.below(256), random.below(256), random.below(256)) };
    case 'random-basic':
      return { perObject: true, at: () => hue(random.below(6) / 6) };
    default: {
      const color = fromHex(value);
      return { perObject: false, at: () => color };
    }
  }
}
