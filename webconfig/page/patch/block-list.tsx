import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { PatchBlock } from '../../../firmware/core/patch/blocks.ts';
import { areaSize } from '../../../firmware/core/patch/cable.ts';
import { show } from '../link/store.ts';
import { Button } from '../ui/button.tsx';
import { useLongList } from '../ui/long-list.tsx';
import { Card } from '../ui/parts.tsx';
import { count } from '../ui/words.ts';
import { fastPatch } from './fast-patch-dialog.tsx';
import { changePatch } from './history.ts';
import { withoutBlock } from './patch-edits.ts';
import { placedBlocks } from './placed-blocks.ts';

function describeBlock(block: PatchBlock): string {
  if ('channels' in block) return `Pixel ${block.x}, ${block.y}`;
  if ('pixels' in block) return `A path of ${count(block.pixels.length, 'LED')}, ${block.order}`;
  const { width, height } = areaSize(block, show.value.matrix);
  return `${width} × ${height}${block.tiles ? ' in tiles' : ''} at ${block.x}, ${block.y}, ${block.order}`;
}

export function BlockList(): VNode {
  const wall = show.value;
  const placed = useMemo(() => placedBlocks(wall), [wall]);
  const { shown, search, more } = useLongList(
    placed,
    'block',
    ({ block }) => `${block.device} ${describeBlock(block)}`,
  );
  return (
    <Card title="Blocks">
      {search}
      {placed.length === 0 && <p class="muted">Nothing is patched yet.</p>}
      <ul class="list blocks">
        {shown.map(({ block, index, first, end }) => (
          <li key={index}>
            <span class="caption">
              <span>{describeBlock(block)}</span>
              <small class="muted">
                {block.device}, channels {first} to {end - 1}
              </small>
            </span>
            <span class="tools">
              {'start' in block && (
                <Button
                  kind="plain"
                  icon="edit"
                  label={`Edit block ${index + 1}`}
                  onClick={() => (fastPatch.value = { block, index })}
                />
              )}
              <Button
                kind="plain"
                icon="delete"
                label={`Remove block ${index + 1}`}
                onClick={() => changePatch(wall, withoutBlock(wall, index))}
              />
            </span>
          </li>
        ))}
      </ul>
      {more}
    </Card>
  );
}
