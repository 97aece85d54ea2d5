import type { Size } from '../../core/picture.ts';
import { bounce } from '../motion.ts';

export const MOVEMENTS = ['left', 'right', 'left-and-right', 'inside', 'still', 'up', 'down'] as const;

type Movement = (typeof MOVEMENTS)[number];

/** The top of a box at a `position`: 0 is just above the picture, 50 the middle, and 100 just below. */
function topAt(position: number, box: Size, area: Size): number {
  return Math.round((position / 100) * (area.height + box.height)) - box.height;
}

/** Where the box of a text is. It counts within one round, so a text that changes its length does not jump. */
export class Scroller {
  x = 0;
  y = 0;
  readonly #area: Size;
  readonly #movement: Movement;
  readonly #position: number;
  #distance = 0;

  constructor(area: Size, movement: Movement, position: number) {
    this.#area = area;
    this.#movement = movement;
    this.#position = position;
  }

  advance(pixels: number, box: Size): void {
    const { width, height } = this.#area;
    const across = width + box.width;
    this.x = Math.round((width - box.width) / 2);
    this.y = topAt(this.#position, box, this.#area);
    switch (this.#movement) {
      case 'left':
        this.x = width - this.#travel(pixels, across);
        break;
      case 'right':
        this.x = this.#travel(pixels, across) - box.width;
        break;
      case 'left-and-right':
        this.x = width - bounce(this.#travel(pixels, 2 * across), across);
        break;
      case 'inside': {
        // It comes in from the right once, and from then on turns whenever one of its ends meets an edge.
        const entry = Math.max(width, box.width);
        const slack = Math.abs(width - box.width);
        const beyond = this.#travel(pixels, Math.max(1, 2 * slack), entry) - entry;
        this.x = width - entry + (beyond < 0 ? -beyond : bounce(beyond, slack));
        break;
      }
      case 'up':
        this.y = height - this.#travel(pixels, height + box.height);
        break;
      case 'down':
        this.y = this.#travel(pixels, height + box.height) - box.height;
        break;
    }
  }

  /** Whole pixels of a way that repeats after its `entry`. A text that has shrunk out of sight starts a new round. */
  #travel(pixels: number, round: number, entry = 0): number {
    const distance = Math.min(this.#distance, entry + round) + pixels;
    this.#distance = distance < entry ? distance : entry + ((distance - entry) % round);
    return Math.floor(this.#distance);
  }
}
