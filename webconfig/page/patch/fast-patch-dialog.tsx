import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AreaBlock } from '../../../firmware/core/patch/blocks.ts';
import { areaSize } from '../../../firmware/core/patch/cable.ts';
import type { Region } from '../../../firmware/core/picture.ts';
import { AreaFields } from '../form/area-fields.tsx';
import { Form } from '../form/form.tsx';
import { Switch } from '../form/inputs.tsx';
import { NumberInput } from '../form/number-inputs.tsx';
import { declarations, show } from '../link/store.ts';
import { Dialog } from '../ui/dialog.tsx';
import { DeviceSelect, patchableDevices } from './device-select.tsx';
import { changePatch } from './history.ts';
import { withoutArea } from './patch-edits.ts';
import { WiringPicker } from './wiring-picker.tsx';

export const PLAIN_BLOCK: AreaBlock = {
  x: 0,
  y: 0,
  start: 'top-left',
  direction: 'rows',
  snake: true,
  order: 'RGB',
  white: 'derived',
};

/** The block in the dialog. With an `index`, it is one of the patch that is being edited. */
export const fastPatch = signal<{ readonly block: AreaBlock; readonly index?: number }>();

/** Opens the dialog for a new block. It is wired like the last one, as the panels of one wall are. */
export function offerFastPatch(device?: string, area: Partial<Region> = {}): void {
  const last = show.value.patch.findLast((block): block is AreaBlock => 'start' in block);
  const { start, direction, snake, order, white } = last ?? PLAIN_BLOCK;
  const idle = patchableDevices().find((id) => !show.value.patch.some((block) => block.device === id));
  const block = { ...PLAIN_BLOCK, start, direction, snake, order, white, ...area };
  fastPatch.value = { block: { device: device ?? idle ?? last?.device ?? patchableDevices()[0], ...block } };
}

/** The keys of a block that say how a pixel lies on its channels. */
export function colorKeys({ order }: AreaBlock): string[] {
  return order.includes('W') ? ['order', 'white'] : ['order'];
}

function TileFields({ block, onChange }: { block: AreaBlock; onChange: (block: AreaBlock) => void }): VNode {
  const { matrix } = show.value;
  const { tiles } = block;
  const side = (key: 'width' | 'height'): VNode => (
    <NumberInput
      label={`Tile ${key}`}
      whole
      min={1}
      max={matrix[key]}
      value={tiles![key]}
      onChange={(length) => onChange({ ...block, tiles: { ...tiles!, [key]: length } })}
    />
  );
  const usual = { width: Math.min(16, matrix.width), height: Math.min(16, matrix.height) };
  const first = { ...usual, start: 'top-left', direction: 'rows', snake: false } as const;
  return (
    <>
      <Switch
        label="Made of tiles"
        help="Equal panels, with the cable going from one to the next."
        value={tiles !== undefined}
        onChange={(isOn) => onChange({ ...block, tiles: isOn ? first : undefined })}
      />
      {tiles && (
        <>
          <div class="segments">
            {side('width')}
            {side('height')}
          </div>
          <WiringPicker
            label="Order of the tiles"
            value={tiles}
            onChange={(wiring) => onChange({ ...block, tiles: { ...tiles, ...wiring } })}
          />
        </>
      )}
    </>
  );
}

export function FastPatchDialog({ block: initial, index }: NonNullable<typeof fastPatch.value>): VNode {
  const [seen] = useState(show.peek());
  const [block, setBlock] = useState(initial);
  const [replaces, setReplaces] = useState(true);
  const area = { x: block.x, y: block.y, ...areaSize(block, seen.matrix) };
  const save = (): Promise<void> => {
    if (index !== undefined) return changePatch(seen, seen.patch.with(index, block));
    return changePatch(seen, [...(replaces ? withoutArea(seen, area) : seen.patch), { ...block, ...area }]);
  };
  return (
    <Dialog
      title={index === undefined ? 'Fast patch' : 'Edit the block'}
      action="Patch"
      onSubmit={save}
      onClose={() => (fastPatch.value = undefined)}
    >
      <DeviceSelect value={block.device} onChange={(device) => setBlock({ ...block, device })} />
      <AreaFields area={area} matrix={seen.matrix} onChange={(changed) => setBlock({ ...block, ...changed })} />
      <TileFields block={block} onChange={setBlock} />
      <WiringPicker
        label={block.tiles ? 'Wiring inside a tile' : 'Wiring'}
        value={block}
        onChange={(wiring) => setBlock({ ...block, ...wiring })}
      />
      <Form
        schema={declarations.value.patchBlock}
        only={[...colorKeys(block), 'offset']}
        value={block}
        onChange={setBlock}
      />
      {index === undefined && seen.patch.length > 0 && (
        <Switch
          label="Replace what is patched there"
          help="Off lets several LEDs show the same pixel."
          value={replaces}
          onChange={setReplaces}
        />
      )}
    </Dialog>
  );
}
