import type { Show } from '../show.ts';
import type { PatchBlock } from './blocks.ts';
import { countLeds } from './cable.ts';

export type Wall = Pick<Show, 'matrix' | 'devices' | 'patch' | 'patchedFor'>;

/** A block with its place in its device's run of channels. */
export interface PlacedBlock {
  readonly block: PatchBlock;
  /** Its index in the show's patch. */
  readonly index: number;
  readonly first: number;
  /** One past its last channel. */
  readonly end: number;
}

export interface DeviceLayout {
  readonly blocks: PlacedBlock[];
  /** The length of the device's run. */
  channels: number;
  /** Those of its widest pixel, so that no pixel is split between two packets. */
  channelsPerPixel: number;
  /** How far the first of those pixels starts past a multiple of its width. */
  pixelShift: number;
}

export function channelsPerPixel(block: PatchBlock): number {
  if ('channels' in block) return 3;
  return block.order === 'mono' ? 1 : block.order.length;
}

/** Where each block lies, by device id. It visits no pixel, so it is quick enough to check a show's limits with. */
export function layOut({ matrix, devices, patch }: Wall): Map<string, DeviceLayout> {
  const layouts = new Map<string, DeviceLayout>(
    devices.map(({ id }) => [id, { blocks: [], channels: 0, channelsPerPixel: 1, pixelShift: 0 }]),
  );
  patch.forEach((block, index) => {
    const layout = layouts.get(block.device ?? devices[0]?.id ?? '');
    if (!layout) return;
    const width = channelsPerPixel(block);
    const first = 'channels' in block ? Math.min(...block.channels) : (block.offset ?? layout.blocks.at(-1)?.end ?? 0);
    const end = 'channels' in block ? Math.max(...block.channels) + 1 : first + countLeds(block, matrix) * width;
    layout.blocks.push({ block, index, first, end });
    layout.channels = Math.max(layout.channels, end);
    if (width > layout.channelsPerPixel) layout.pixelShift = first % width;
    layout.channelsPerPixel = Math.max(layout.channelsPerPixel, width);
  });
  for (const { id, channels } of devices) {
    const layout = layouts.get(id)!;
    layout.channels = channels ?? layout.channels;
    if (layout.blocks.length === 0) layout.channelsPerPixel = 3;
  }
  return layouts;
}
