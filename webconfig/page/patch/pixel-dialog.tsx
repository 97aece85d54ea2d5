import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { LIMITS } from '../../../firmware/core/limits.ts';
import type { PixelBlock } from '../../../firmware/core/patch/blocks.ts';
import { layOut } from '../../../firmware/core/patch/layout.ts';
import { NumberInput } from '../form/number-inputs.tsx';
import { show } from '../link/store.ts';
import { Dialog } from '../ui/dialog.tsx';
import { DeviceSelect, patchableDevices } from './device-select.tsx';
import { changePatch } from './history.ts';
import { withoutArea } from './patch-edits.ts';
import { patchMap } from './patch-map.ts';
import type { Point } from './selection.ts';

export const PRIMARIES = ['Red', 'Green', 'Blue'] as const;

/** The device of a pixel and its channels for red, green and blue, if it is patched. */
export function assignmentOf({ x, y }: Point): PixelBlock | undefined {
  const { matrix, patch } = show.value;
  const pixel = y * matrix.width + x;
  const block = patch[patchMap.value.blockAt[pixel]!];
  if (!block || 'channels' in block) return block;
  const channel = (letter: string): number =>
    patchMap.value.channelAt[pixel]! + Math.max(0, block.order.indexOf(letter));
  return { device: block.device, x, y, channels: [channel('R'), channel('G'), channel('B')] };
}

/** The three channels after the last that are in use. */
function nextFree({ x, y }: Point): PixelBlock {
  const device = show.value.patch.at(-1)?.device ?? patchableDevices()[0]!;
  const first = layOut(show.value)
    .get(device)!
    .blocks.reduce((most, { end }) => Math.max(most, end), 0);
  return { device, x, y, channels: [first, first + 1, first + 2] };
}

/** Puts one pixel on any three channels. */
export function PixelDialog({ x, y, onClose }: Point & { onClose: () => void }): VNode {
  const [seen] = useState(show.peek());
  const [block, setBlock] = useState(() => assignmentOf({ x, y }) ?? nextFree({ x, y }));
  const save = (): Promise<void> => changePatch(seen, [...withoutArea(seen, { x, y, width: 1, height: 1 }), block]);
  const setChannel = (index: number, channel: number): void =>
    setBlock({ ...block, channels: block.channels.with(index, channel) as PixelBlock['channels'] });
  return (
    <Dialog title={`Pixel ${x}, ${y}`} action="Patch" onSubmit={save} onClose={onClose}>
      <DeviceSelect value={block.device} onChange={(device) => setBlock({ ...block, device })} />
      <div class="segments">
        {PRIMARIES.map((primary, index) => (
          <NumberInput
            key={primary}
            label={primary}
            whole
            min={0}
            max={LIMITS.channels - 1}
            value={block.channels[index]}
            onChange={(channel) => setChannel(index, channel)}
          />
        ))}
      </div>
      <small class="help">Channels count from 0 through all of the device's universes, so DMX channel 1 is 0.</small>
    </Dialog>
  );
}
