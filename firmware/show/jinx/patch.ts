/** Jinx! stores three channels for every pixel. This finds the blocks again that its Fast Patch made. */
import { type AreaBlock, COLOR_ORDERS, CORNERS, type ColorOrder, type PatchBlock } from '../../core/patch/blocks.ts';
import { walkCable } from '../../core/patch/cable.ts';
import type { Size } from '../../core/picture.ts';
import type { Placement } from './devices.ts';
import type { Fields } from './fields.ts';

interface Led {
  readonly device: string;
  readonly x: number;
  readonly y: number;
  readonly channels: [number, number, number];
  readonly first: number;
  /** Undefined if its channels are not side by side. */
  readonly order: ColorOrder | undefined;
}

const WIRINGS = (['rows', 'columns'] as const).flatMap((direction) =>
  [false, true].flatMap((snake) => CORNERS.map((start) => ({ start, direction, snake }))),
);

function orderOf(channels: readonly number[], first: number): ColorOrder | undefined {
  if (channels.every((channel) => channel === first)) return 'mono';
  const letters = [0, 1, 2].map((place) => 'RGB'[channels.indexOf(first + place)]).join('');
  return COLOR_ORDERS.find((order) => order === letters);
}

function follows(led: Led, before: Led): boolean {
  const width = led.order === 'mono' ? 1 : 3;
  return (
    led.order !== undefined &&
    led.order === before.order &&
    led.device === before.device &&
    led.first === before.first + width
  );
}

function asArea(
  run: readonly Led[],
  common: Pick<AreaBlock, 'device' | 'order' | 'white' | 'offset'>,
): AreaBlock | undefined {
  const span = (axis: 'x' | 'y'): [number, number] => {
    const low = run.reduce((least, led) => Math.min(least, led[axis]), Number.POSITIVE_INFINITY);
    return [low, run.reduce((most, led) => Math.max(most, led[axis]), 0) - low + 1];
  };
  const [[x, width], [y, height]] = [span('x'), span('y')];
  if (width * height !== run.length) return undefined;
  return WIRINGS.map((wiring) => ({ ...common, x, y, width, height, ...wiring })).find((block) => {
    let index = 0;
    let matches = true;
    walkCable(block, block, (atX, atY) => {
      const led = run[index++]!;
      matches &&= led.x === atX && led.y === atY;
    });
    return matches;
  });
}

function blockOf(run: readonly Led[]): PatchBlock {
  const { device, x, y, channels, first, order } = run[0]!;
  if (!order) return { device, x, y, channels };
  const common = { device, order, white: 'derived', offset: first } as const;
  return asArea(run, common) ?? { ...common, pixels: run.map((led) => [led.x, led.y]) };
}

export function convertPatch(
  patch: Fields,
  { width, height }: Size,
  placements: readonly (Placement | undefined)[],
  note: (sentence: string) => void,
): PatchBlock[] {
  const leds: Led[] = [];
  let lost = 0;
  for (let pixel = 0; pixel < width * height; pixel++) {
    const deviceIndex = patch.int(pixel * 16);
    if (deviceIndex < 0) continue;
    const placement = placements[deviceIndex];
    const own = [4, 8, 12].map((at) => patch.int(pixel * 16 + at));
    if (!placement || own.some((channel) => channel < 0 || channel >= placement.channels)) {
      lost++;
      continue;
    }
    const channels = own.map((channel) => channel + placement.offset) as Led['channels'];
    const first = Math.min(...channels);
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    leds.push({ device: placement.device, x, y, channels, first, order: orderOf(channels, first) });
  }
  if (lost > 0) note(`${lost} pixels are patched to a device or channel that does not exist, and were left unpatched`);

  const collator = new Intl.Collator('en', { numeric: true });
  leds.sort((a, b) => (a.device === b.device ? a.first - b.first : collator.compare(a.device, b.device)));
  const runs: Led[][] = [];
  leds.forEach((led, index) => {
    if (index > 0 && follows(led, leds[index - 1]!)) runs.at(-1)!.push(led);
    else runs.push([led]);
  });
  return runs.map(blockOf);
}
