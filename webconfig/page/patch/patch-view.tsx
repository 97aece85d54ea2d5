import './patch.css';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { TestPanel } from '../devices/test-panel.tsx';
import { show } from '../link/store.ts';
import { Button } from '../ui/button.tsx';
import { Card, Note, View } from '../ui/parts.tsx';
import { attempt } from '../ui/toast.tsx';
import { BlockList } from './block-list.tsx';
import { patchableDevices } from './device-select.tsx';
import { FastPatchDialog, fastPatch, offerFastPatch } from './fast-patch-dialog.tsx';
import { canUndo, undoPatch } from './history.ts';
import { PatchGrid } from './patch-grid.tsx';
import { areaOf, type Selection } from './selection.ts';
import { SelectionCard } from './selection-card.tsx';

function takeUndoKey(event: KeyboardEvent): void {
  const isTyping = event.target instanceof HTMLInputElement || document.querySelector('dialog');
  if (event.key === 'z' && (event.ctrlKey || event.metaKey) && !isTyping) void attempt(undoPatch);
}

export function PatchView(): VNode {
  const [selection, setSelection] = useState<Selection>();
  const hasDevice = patchableDevices().length > 0;
  useEffect(() => {
    addEventListener('keydown', takeUndoKey);
    return () => removeEventListener('keydown', takeUndoKey);
  }, []);
  // As in Jinx!, a single pixel is the corner from which the area reaches to the right and down.
  const offer = (): void => {
    const area = selection && areaOf(selection, show.value.matrix);
    offerFastPatch(undefined, area && area.width * area.height === 1 ? { x: area.x, y: area.y } : area);
  };
  const actions = (
    <>
      <Button icon="undo" disabled={!canUndo.value} onClick={undoPatch}>
        Undo
      </Button>
      <Button kind="primary" disabled={!hasDevice} onClick={offer}>
        Fast patch
      </Button>
    </>
  );
  return (
    <View title="Patch" actions={actions}>
      {!hasDevice && (
        <Note>
          There is no device to patch to. <a href="#/devices">Add a device</a> first.
        </Note>
      )}
      <div class="split">
        <Card>
          <PatchGrid selection={selection} onSelect={setSelection} />
        </Card>
        <div class="stack">
          {selection && <SelectionCard selection={selection} onSelect={setSelection} />}
          <BlockList />
          <Card title="Test pattern">
            <TestPanel />
          </Card>
        </div>
      </div>
      {fastPatch.value && <FastPatchDialog {...fastPatch.value} />}
    </View>
  );
}
