/** The controls that several of these generators have. */
import type * as z from 'zod';
import { LIMITS } from '../../core/limits.ts';
import { choice, flag, type Param, slider, whole } from '../../core/params.ts';
import { areaBlockSchema } from '../../core/patch/blocks.ts';
import type { Size } from '../../core/picture.ts';
import type { Look } from '../../media/footage/clip.ts';
import { FITS, type Framing } from '../../media/footage/fit.ts';
import type { Tone } from '../../media/footage/tone.ts';

/** The values of some parameters. */
export type Values<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

const FIT_HELP =
  '"contain" shows all of it, "cover" fills the region and crops, "stretch" distorts, and "none" keeps its size.';

export function framingParams(fit: Framing['fit'], smooth: boolean): { [Key in keyof Framing]: Param<Framing[Key]> } {
  return {
    fit: choice(FITS, fit, 'Fit', FIT_HELP),
    center: flag(true, 'Centre', 'Otherwise the picture keeps to the top left.'),
    smooth: flag(smooth, 'Smooth scaling', 'Good for photographs. Pixel art is crisper without it.'),
  };
}

/** Marks a parameter that, once it is set, makes the generator follow the clock and not its `speed`. */
export function settingPace<Value>(parameter: Param<Value>): Param<Value> {
  return parameter.meta({ ...parameter.meta(), setsPace: true });
}

export const toneParams = {
  gray: flag(false, 'Grey'),
  saturation: slider(1, 199, 100, 'Saturation (%)'),
  brightness: slider(1, 199, 100, 'Brightness (%)'),
  gamma: slider(1, 500, 100, 'Gamma (%)', 'Above 100 lifts the dark parts.'),
};

const { start, direction, snake, tiles, order } = areaBlockSchema.shape;

const side = (title: string): z.ZodOptional<Param<number>> =>
  whole(1, LIMITS.side)
    .optional()
    .meta({ title, description: "Of the wall that the channels are for. Empty is the region's." });

/** How bare channels make a picture, in the words of a patch block. */
export const layoutParams = {
  width: side('Width'),
  height: side('Height'),
  start,
  direction,
  snake,
  tiles: tiles.meta({ title: 'Tiles', description: 'The size and order of the panels, as in a patch block.' }),
  order,
  offset: whole(0, 2 ** 24 - 1)
    .optional()
    .meta({ title: 'First channel', description: 'Counted from 0. Empty is the first that there is.' }),
};

export function lookOf(params: Framing & Tone, { width, height }: Size): Look {
  const { fit, center, smooth, gray, saturation, brightness, gamma } = params;
  return { size: { width, height }, framing: { fit, center, smooth }, tone: { gray, saturation, brightness, gamma } };
}
