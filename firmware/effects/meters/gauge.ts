/** What the Spectrum Analyzer and the VU Meter share: bars that rise from an edge and are coloured by height. */
import type * as z from 'zod';
import { blue, type Color, dim, fromHex, green, red, rgb } from '../../core/color.ts';
import { fillRect } from '../../core/draw.ts';
import { choice, color, flag, slider } from '../../core/params.ts';
import type { Picture } from '../../core/picture.ts';

export const EDGES = ['bottom', 'right', 'top', 'left'] as const;
export const NEUTRAL_GAIN = 20;
const MARKER_LEVEL = 0.7;

interface Defaults {
  readonly edge: (typeof EDGES)[number];
  readonly middleFrom: number;
  readonly topFrom: number;
  readonly blend: boolean;
}

export function gaugeParams({ edge, middleFrom, topFrom, blend }: Defaults) {
  return {
    gain: slider(1, 50, NEUTRAL_GAIN, 'Gain'),
    peaks: flag(true, 'Peak markers'),
    edge: choice(EDGES, edge, 'Rises from'),
    reverse: flag(false, 'Reverse the order'),
    baseColor: color('#00ff00', 'Base colour'),
    middleColor: color('#ffff00', 'Middle colour'),
    topColor: color('#ff0000', 'Top colour'),
    middleFrom: slider(1, 100, middleFrom, 'Middle colour from (%)'),
    topFrom: slider(1, 100, topFrom, 'Top colour from (%)'),
    blend: flag(blend, 'Blend the colours'),
  };
}

type Look = z.output<z.ZodObject<ReturnType<typeof gaugeParams>>>;

function between(from: Color, to: Color, share: number): Color {
  const part = (of: (color: Color) => number): number => of(from) + (of(to) - of(from)) * share;
  return rgb(part(red), part(green), part(blue));
}

function colorAt(percent: number, { baseColor, middleColor, topColor, middleFrom, topFrom, blend }: Look): Color {
  const [base, middle, top] = [fromHex(baseColor), fromHex(middleColor), fromHex(topColor)];
  if (percent >= topFrom) return top;
  if (percent >= middleFrom)
    return blend ? between(middle, top, (percent - middleFrom) / (topFrom - middleFrom)) : middle;
  return blend ? between(base, middle, percent / middleFrom) : base;
}

/** A picture as seen from its base edge: lanes lie side by side along the edge, and heights count from 0 at the edge. */
export class Gauge {
  readonly lanes: number;
  readonly heights: number;
  readonly #picture: Picture;
  readonly #look: Look;
  readonly #isUpright: boolean;
  readonly #colors: Uint32Array;

  constructor(picture: Picture, look: Look) {
    this.#picture = picture;
    this.#look = look;
    this.#isUpright = look.edge === 'bottom' || look.edge === 'top';
    this.lanes = this.#isUpright ? picture.width : picture.height;
    this.heights = this.#isUpright ? picture.height : picture.width;
    this.#colors = Uint32Array.from({ length: this.heights }, (_, height) =>
      colorAt((100 * height) / this.heights, look),
    );
  }

  /** How many pixels a level from 0 to 1 fills. */
  lengthOf(level: number): number {
    return Math.round(level * this.heights);
  }

  /** Fills `width` lanes from `lane`, at the heights from `low` to `high`. */
  fill(lane: number, width: number, low: number, high: number, color: Color): void {
    const { edge } = this.#look;
    const near = edge === 'top' || edge === 'left' ? low : this.heights - 1 - high;
    if (this.#isUpright) fillRect(this.#picture, lane, near, lane + width - 1, near + high - low, color);
    else fillRect(this.#picture, near, lane, near + high - low, lane + width - 1, color);
  }

  /** A bar of `length` pixels, with the marker of its peak if that stands above it. */
  bar(lane: number, width: number, length: number, peakLength: number): void {
    for (let height = 0; height < length; height++) this.fill(lane, width, height, height, this.#colors[height]!);
    if (!this.#look.peaks || peakLength <= length) return;
    this.fill(lane, width, peakLength - 1, peakLength - 1, dim(this.#colors[peakLength - 1]!, MARKER_LEVEL));
  }
}
