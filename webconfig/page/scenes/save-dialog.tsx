import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { generatorsOf } from '../../../firmware/core/show.ts';
import { nameGiver } from '../../../firmware/show/name-giver.ts';
import { Switch, TextInput } from '../form/inputs.tsx';
import { show } from '../link/store.ts';
import { Dialog } from '../ui/dialog.tsx';
import { opened, saveScene } from './draft.ts';
import { titleOf } from './part-tree.tsx';

/** Names the picture in the editor: as a new scene, or in place of the one that was opened. */
export function SaveDialog({ asNew, onClose }: { asNew: boolean; onClose: () => void }): VNode {
  // A chase may go on to another scene while the name is being typed.
  const [subject] = useState(opened.peek());
  const { origin, picture } = subject;
  const [name, setName] = useState(() => {
    const wish = origin?.name ?? titleOf(generatorsOf(picture)[0]!);
    return asNew ? nameGiver(show.value.scenes.map((scene) => scene.name))(wish) : wish;
  });
  const [half, setHalf] = useState(origin?.half ?? false);
  return (
    <Dialog
      title={asNew ? 'Save as a new scene' : 'Rename the scene'}
      action="Save"
      onSubmit={() => saveScene({ name: name.trim(), half, picture }, asNew ? undefined : origin)}
      onClose={onClose}
    >
      <TextInput label="Name" required value={name} onChange={setName} />
      <Switch
        label="Half scene"
        help="It plays on one side of the crossfader, and leaves the other side as it is."
        value={half}
        onChange={setHalf}
      />
    </Dialog>
  );
}
