/** How Art-Net and sACN spread a run of channels over consecutive universes. */
import type { Run } from '../core/driver.ts';
import { whole } from '../core/params.ts';

export const DMX_CHANNELS = 512;

export const channelsPerUniverse = whole(1, DMX_CHANNELS).optional().meta({
  title: 'Channels per universe',
  description: 'Empty puts whole pixels in each: 510 channels for RGB, 512 for RGBW.',
});

interface Spread {
  readonly universe: number;
  readonly channelsPerUniverse?: number | undefined;
}

export function universeSize(spread: Spread, run: Run): number {
  return spread.channelsPerUniverse ?? DMX_CHANNELS - (DMX_CHANNELS % run.channelsPerPixel);
}

export function countUniverses(spread: Spread, run: Run): number {
  return Math.ceil(run.channels / universeSize(spread, run));
}

export function listUniverses(spread: Spread, run: Run): number[] {
  return Array.from({ length: countUniverses(spread, run) }, (_, i) => spread.universe + i);
}

export function universeFault(spread: Spread, run: Run, highest: number): string | undefined {
  const last = spread.universe + countUniverses(spread, run) - 1;
  return last > highest ? `its channels reach universe ${last}, but the highest is ${highest}` : undefined;
}
