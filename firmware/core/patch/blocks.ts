import * as z from 'zod';
import { LIMITS } from '../limits.ts';
import { choice, flag, whole } from '../params.ts';
import { variant } from '../validate.ts';

export const CORNERS = ['top-left', 'top-right', 'bottom-left', 'bottom-right'] as const;

const RGB_ORDERS = ['RGB', 'RBG', 'BGR', 'BRG', 'GBR', 'GRB'] as const;

/** The channels of one pixel, in the order in which they are sent. `mono` is a single channel. */
export const COLOR_ORDERS = [
  ...RGB_ORDERS,
  'mono',
  ...RGB_ORDERS.map((order) => `${order}W` as const),
  ...RGB_ORDERS.map((order) => `W${order}` as const),
] as const;
export type ColorOrder = (typeof COLOR_ORDERS)[number];

const coordinate = whole(0, LIMITS.side - 1);
const length = whole(1, LIMITS.side);
const channel = whole(0, LIMITS.channels - 1);
const device = z.string().optional().meta({ title: 'Device' });

const wiring = {
  start: choice(CORNERS, 'top-left', 'Start', 'The corner where the cable enters.'),
  direction: choice(['rows', 'columns'], 'rows', 'Direction'),
  snake: flag(false, 'Snake', 'Every other row or column runs backwards.'),
};

const run = {
  order: choice(COLOR_ORDERS, 'RGB', 'Colour order'),
  white: choice(['derived', 'off'], 'derived', 'White', 'A derived white takes over the grey part of each colour.'),
  offset: channel
    .optional()
    .meta({ title: 'First channel', description: "From 0. Empty follows the device's last block." }),
};

/** A rectangle: by default the whole matrix. With `tiles`, the block's own wiring is that inside each tile. */
export const areaBlockSchema = z.strictObject({
  device,
  x: coordinate.default(0),
  y: coordinate.default(0),
  width: length.optional(),
  height: length.optional(),
  ...wiring,
  tiles: z.strictObject({ width: length, height: length, ...wiring }).optional(),
  ...run,
});

/** Any shape, as its pixels in the order of the cable. `null` is an LED that stays dark. */
const pathBlockSchema = z.strictObject({
  device,
  pixels: z.array(z.tuple([coordinate, coordinate]).nullable()).max(LIMITS.channels),
  ...run,
});

/** One pixel whose red, green and blue lie on any three channels. */
const pixelBlockSchema = z.strictObject({
  device,
  x: coordinate,
  y: coordinate,
  channels: z.tuple([channel, channel, channel]),
});

export type AreaBlock = z.output<typeof areaBlockSchema>;
export type PathBlock = z.output<typeof pathBlockSchema>;
export type PixelBlock = z.output<typeof pixelBlockSchema>;
export type Wiring = Pick<AreaBlock, 'start' | 'direction' | 'snake'>;

/** A block that names no `device` belongs to the first one. */
export type PatchBlock = AreaBlock | PathBlock | PixelBlock;

export const patchBlockSchema = variant<PatchBlock>((block) => {
  if ('pixels' in block) return pathBlockSchema;
  return 'channels' in block ? pixelBlockSchema : areaBlockSchema;
});
