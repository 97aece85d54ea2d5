import './scripts.css';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { FileEntry } from '../../api.ts';
import { TextInput } from '../form/inputs.tsx';
import { request } from '../link/request.ts';
import { filesVersion } from '../link/store.ts';
import { useFetched } from '../link/use-fetched.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Note, View } from '../ui/parts.tsx';
import { Shelf } from '../ui/shelf.tsx';
import { attempt } from '../ui/toast.tsx';
import { followFile, isChanged, mayDiscard, opened, openScript, saveScript, startNewScript } from './draft.ts';
import { ScriptEditor } from './script-editor.tsx';

const PLACES: Record<FileEntry['place'], string> = {
  uploaded: 'Yours',
  'beside-show': 'Beside the show',
  'built-in': 'Built in',
};

function NewScriptDialog({ onClose }: { onClose: () => void }): VNode {
  const [name, setName] = useState('');
  const create = (): Promise<void> => startNewScript(`${name.trim().replace(/\.jns$/i, '')}.jns`);
  return (
    <Dialog title="New script" action="Create" onSubmit={create} onClose={onClose}>
      <TextInput label="File name" required placeholder="rain.jns" value={name} onChange={setName} />
    </Dialog>
  );
}

export function ScriptsView(): VNode {
  const { value: scripts = [], error } = useFetched(
    async () => (await request('GET /api/files')).files.filter(({ kind }) => kind === 'script'),
    [filesVersion.value],
  );
  const [isCreating, setCreating] = useState(false);
  const script = opened.value;
  useEffect(() => void attempt(followFile), [filesVersion.value]);
  useEffect(() => {
    if (!opened.value && scripts[0]) void attempt(() => openScript(scripts[0]!.name));
  }, [scripts[0]?.name]);
  const create = async (): Promise<void> => setCreating(await mayDiscard());
  const actions = (
    <>
      <Button
        kind="plain"
        icon="undo"
        label="Discard changes"
        disabled={!isChanged.value}
        onClick={() => openScript(script!.name)}
      />
      <Button kind="primary" disabled={!isChanged.value} onClick={saveScript}>
        Save
      </Button>
    </>
  );
  return (
    <View title="Scripts" actions={actions}>
      {error && <Note tone="error">{error}</Note>}
      <div class="with-shelf">
        <Shelf
          noun="script"
          items={scripts}
          chosen={script?.name}
          detail={({ place }) => PLACES[place]}
          onChoose={({ name }) => openScript(name)}
        >
          <Button kind="plain" icon="add" label="New script" onClick={create} />
        </Shelf>
        {script && <ScriptEditor key={script.name} text={script.text} />}
      </div>
      {isCreating && <NewScriptDialog onClose={() => setCreating(false)} />}
    </View>
  );
}
