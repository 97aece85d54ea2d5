/** How Art-Net and sACN spread a run of channels over consecutive universes. */
import type { Run } from '../core/driver.ts';
import { whole } from '../core/params.ts';
import { split } from './packets.ts';

export const DMX_CHANNELS = 512;

export const channelsPerUniverse = whole(1, DMX_CHANNELS).optional().meta({
  title: 'Channels per universe',
  description: 'Empty puts whole pixels in each: 510 channels for RGB, 512 for RGBW.',
});

interface Spread {
  readonly universe: number;
  readonly channelsPerUniverse?: number | undefined;
}

function universeSize(spread: Spread, run: Run): number {
  return spread.channelsPerUniverse ?? DMX_CHANNELS - (DMX_CHANNELS % run.channelsPerPixel);
}

/** After a start offset, the first universe ends with its last whole pixel, so that the next starts with one. */
function firstUniverseSize(spread: Spread, { channelsPerPixel, pixelShift = 0 }: Run): number {
  return spread.channelsPerUniverse ?? DMX_CHANNELS - ((DMX_CHANNELS - pixelShift) % channelsPerPixel);
}

export function universeOf(spread: Spread, run: Run, channel: number): number {
  const past = channel - firstUniverseSize(spread, run);
  return past < 0 ? 0 : 1 + Math.floor(past / universeSize(spread, run));
}

export function countUniverses(spread: Spread, run: Run): number {
  return run.channels === 0 ? 0 : universeOf(spread, run, run.channels - 1) + 1;
}

/** A view of the channels for each universe. */
export function splitUniverses(spread: Spread, run: Run, channels: Uint8Array): Uint8Array[] {
  const first = firstUniverseSize(spread, run);
  return [...split(channels.subarray(0, first), first), ...split(channels.subarray(first), universeSize(spread, run))];
}

export function listUniverses(spread: Spread, run: Run): number[] {
  return Array.from({ length: countUniverses(spread, run) }, (_, i) => spread.universe + i);
}

export function universeFault(spread: Spread, run: Run, highest: number): string | undefined {
  const last = spread.universe + countUniverses(spread, run) - 1;
  return last > highest ? `its channels reach universe ${last}, but the highest is ${highest}` : undefined;
}
