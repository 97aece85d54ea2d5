/** The ways from one slide to the next. */
import { mix } from '../../core/mixer.ts';
import type { Picture, Size } from '../../core/picture.ts';

export interface Transition {
  /** How many steps it takes. */
  steps(size: Size, pixelStep: number): number;
  /** `progress` runs from 0 up to 1. */
  draw(out: Picture, from: Picture, to: Picture, progress: number): void;
}

/** The window on two pictures side by side, `shift` columns from the left. */
function pan(out: Picture, left: Picture, right: Picture, shift: number): void {
  const { width } = out;
  for (let row = 0; row < out.pixels.length; row += width) {
    out.copyRun(row, left, row + shift, width - shift);
    out.copyRun(row + width - shift, right, row, shift);
  }
}

/** The window on one picture above another, `shift` rows from the top. */
function tilt(out: Picture, top: Picture, bottom: Picture, shift: number): void {
  const gone = shift * out.width;
  out.copyRun(0, top, gone, out.pixels.length - gone);
  out.copyRun(out.pixels.length - gone, bottom, 0, gone);
}

const across = ({ width }: Size, pixelStep: number): number => width / pixelStep;
const down = ({ height }: Size, pixelStep: number): number => height / pixelStep;

export const TRANSITIONS = {
  crossfade: {
    steps: () => 25,
    draw: (out, from, to, progress) => mix('linear', out, from, to, Math.round(255 * progress)),
  },
  'slide-right': {
    steps: across,
    draw: (out, from, to, progress) => pan(out, to, from, out.width - Math.round(out.width * progress)),
  },
  'slide-left': {
    steps: across,
    draw: (out, from, to, progress) => pan(out, from, to, Math.round(out.width * progress)),
  },
  'slide-down': {
    steps: down,
    draw: (out, from, to, progress) => tilt(out, to, from, out.height - Math.round(out.height * progress)),
  },
  'slide-up': {
    steps: down,
    draw: (out, from, to, progress) => tilt(out, from, to, Math.round(out.height * progress)),
  },
  /** Every other row on the way down, and the rest on the way back up. */
  interlace: {
    steps: down,
    draw(out, from, to, progress) {
      const { width, height } = out;
      const replaced = Math.round(height * progress);
      for (let y = 0; y < height; y++) {
        const turn = y % 2 === 0 ? y / 2 : height - (y + 1) / 2;
        out.copyRun(y * width, turn < replaced ? to : from, y * width, width);
      }
    },
  },
} satisfies Record<string, Transition>;

export const TRANSITION_NAMES = Object.keys(TRANSITIONS) as (keyof typeof TRANSITIONS)[];
