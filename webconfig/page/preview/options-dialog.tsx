import type { Signal } from '@preact/signals';
import type { VNode } from 'preact';
import { ColorInput } from '../form/color-input.tsx';
import { Switch } from '../form/inputs.tsx';
import { Slider } from '../form/number-inputs.tsx';
import { isGuest } from '../link/store.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import {
  areOptionsOpen,
  backgroundColor,
  gridColor,
  gridWidth,
  isStretched,
  resetOptions,
  showsGrid,
  showsOnlyPatched,
} from './options.ts';
import { Preview } from './preview.tsx';

const WIDEST_GRID = 10;

function holding<Value>(option: Signal<Value>): { value: Value; onChange(value: Value): void } {
  return { value: option.value, onChange: (value) => (option.value = value) };
}

export function PreviewOptions(): VNode {
  return <Button kind="plain" icon="settings" label="Preview options" onClick={() => (areOptionsOpen.value = true)} />;
}

export function PreviewOptionsDialog(): VNode {
  return (
    <Dialog title="Preview options" onClose={() => (areOptionsOpen.value = false)}>
      <div class="sample">
        <Preview part="" label="Sample of the preview" />
      </div>
      <Switch label="Grid" help="Lines between the pixels, where there is room for them." {...holding(showsGrid)} />
      {showsGrid.value && (
        <div class="fields">
          <Slider
            label="Grid width"
            help="0 follows the size of the pixels."
            min={0}
            max={WIDEST_GRID}
            whole
            home={0}
            {...holding(gridWidth)}
          />
          <ColorInput label="Grid colour" {...holding(gridColor)} />
        </div>
      )}
      <Switch
        label="Stretch pixels"
        help="Fills the preview, which suits a long, thin strip."
        {...holding(isStretched)}
      />
      {/* A guest is not told the patch. */}
      {!isGuest.value && (
        <Switch
          label="Only patched pixels"
          help="Gives the preview the shape of the wall."
          {...holding(showsOnlyPatched)}
        />
      )}
      <div class="item">
        <ColorInput
          label="Background"
          help="Around the picture, and in place of unpatched pixels."
          {...holding(backgroundColor)}
        />
        <Button icon="undo" onClick={resetOptions}>
          Reset all
        </Button>
      </div>
    </Dialog>
  );
}
