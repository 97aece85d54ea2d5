import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Switch } from '../form/inputs.tsx';
import { isGuest } from '../link/store.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { remembered } from '../ui/remembered.ts';

export const showsGrid = remembered<boolean>('preview.grid', true);
export const showsOnlyPatched = remembered<boolean>('preview.patched', false);
export const isStretched = remembered<boolean>('preview.stretch', false);

const OPTIONS = [
  { option: showsGrid, label: 'Grid', help: 'Lines between the pixels, where there is room for them.' },
  { option: isStretched, label: 'Stretch pixels', help: 'Fills the preview, which suits a long, thin strip.' },
  { option: showsOnlyPatched, label: 'Only patched pixels', help: 'Gives the preview the shape of the wall.' },
];

export function PreviewOptions(): VNode {
  const [isOpen, setOpen] = useState(false);
  // A guest is not told the patch.
  const offered = OPTIONS.filter(({ option }) => option !== showsOnlyPatched || !isGuest.value);
  return (
    <>
      <Button kind="plain" icon="settings" label="Preview options" onClick={() => setOpen(true)} />
      {isOpen && (
        <Dialog title="Preview options" onClose={() => setOpen(false)}>
          {offered.map(({ option, label, help }) => (
            <Switch key={label} label={label} help={help} value={option.value} onChange={(on) => (option.value = on)} />
          ))}
        </Dialog>
      )}
    </>
  );
}
