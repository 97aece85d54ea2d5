import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { LIMITS } from '../../../firmware/core/limits.ts';
import type { Size } from '../../../firmware/core/picture.ts';
import { resizeMatrix } from '../../../firmware/show/edits.ts';
import { Form } from '../form/form.tsx';
import { checkUnchanged, editShow } from '../link/show-edits.ts';
import { declarations, show, state } from '../link/store.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Card, Note } from '../ui/parts.tsx';
import { count } from '../ui/words.ts';

function MatrixDialog({ onClose }: { onClose: () => void }): VNode {
  const [origin] = useState(show.peek());
  const [matrix, setMatrix] = useState(origin.matrix);
  const [master, setMaster] = useState(origin.master);
  const isResized = matrix.width !== origin.matrix.width || matrix.height !== origin.matrix.height;
  const save = (): Promise<void> =>
    editShow(async (latest) => {
      await checkUnchanged('The matrix', [origin.matrix, origin.master], [latest.matrix, latest.master]);
      return { ...(isResized ? resizeMatrix(latest, matrix) : latest), matrix, master };
    });
  const takeLevels = (): void => {
    const { brightness, gamma, sceneFade, output } = state.value;
    setMaster({ ...master, brightness, gamma, fade: sceneFade, output });
  };
  const pixels = matrix.width * matrix.height;
  return (
    <Dialog title="Matrix" action="Save" onSubmit={save} onClose={onClose}>
      <Form schema={declarations.value.matrix} value={matrix} onChange={setMatrix} />
      <small class={pixels > LIMITS.pixels ? 'fault' : 'help'} role="status">
        {count(pixels, 'pixel')}, of {LIMITS.pixels.toLocaleString('en')} at most.
      </small>
      {isResized && origin.patch.length > 0 && (
        <Note tone="warning">Regions follow the new size. The patch describes the cable, so check it afterwards.</Note>
      )}
      <hr />
      <h3>How the show starts</h3>
      <Form schema={declarations.value.master} value={master} onChange={setMaster} />
      <Button onClick={takeLevels}>Take the present levels</Button>
    </Dialog>
  );
}

function StalePatchNote({ width, height }: Size): VNode {
  const accept = (): Promise<void> =>
    editShow((latest) => ({ ...latest, patchedFor: { width: latest.matrix.width, height: latest.matrix.height } }));
  return (
    <Note tone="warning" actions={<Button onClick={accept}>The patch is right</Button>}>
      The <a href="#/patch">patch</a> was made for {width} × {height}.
    </Note>
  );
}

export function MatrixCard(): VNode {
  const [isEditing, setEditing] = useState(false);
  const { matrix, patchedFor } = show.value;
  const { width, height, fps } = matrix;
  const { fps: reached, lateFrames } = state.value;
  return (
    <Card
      title="Matrix"
      actions={<Button kind="plain" icon="edit" label="Edit the matrix" onClick={() => setEditing(true)} />}
    >
      <dl class="facts">
        <dt>Size</dt>
        <dd>
          {width} × {height}, {count(width * height, 'pixel')}
        </dd>
        <dt>Frame rate</dt>
        <dd>
          {reached} of {fps} fps
        </dd>
        <dt>Late frames</dt>
        <dd>{lateFrames}</dd>
      </dl>
      {patchedFor && <StalePatchNote {...patchedFor} />}
      {isEditing && <MatrixDialog onClose={() => setEditing(false)} />}
    </Card>
  );
}
