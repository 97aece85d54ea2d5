import { Fragment, type VNode } from 'preact';
import type { RemoteSpec } from '../../../firmware/core/remote.ts';
import { REMOTE_LAYOUTS, type RemoteControl } from '../../../firmware/core/remote-layouts.ts';
import type { JsonSchema } from '../../api.ts';
import { checkUnchanged, editShow } from '../link/show-edits.ts';
import { declarations, show } from '../link/store.ts';
import { DraftForm, useDraft } from './draft-form.tsx';
import type { Edit } from './drafts.ts';

/** The keys that matter to each protocol. Those that are listed nowhere matter to all. */
const KEYS: Record<RemoteSpec['protocol'], readonly string[]> = {
  artnet: ['offset', 'universe', 'port'],
  sacn: ['offset', 'universe', 'port', 'interface'],
  tpm2net: ['offset', 'port'],
  tpm2: ['offset', 'path', 'baud'],
  usbpro: ['offset', 'path', 'baud'],
  midi: ['midi'],
};

const LABELS: Record<RemoteControl, string> = {
  scene: 'Scene',
  left: 'Left scene',
  right: 'Right scene',
  chase: 'Chase',
  mix: 'Mix',
  crossfader: 'Crossfader',
  strobe: 'Strobe',
  brightness: 'Brightness',
};

function schemaFor(protocol: RemoteSpec['protocol']): JsonSchema {
  const { remote } = declarations.value;
  const matters = (key: string): boolean => KEYS[protocol].includes(key) || !Object.values(KEYS).flat().includes(key);
  const properties = Object.fromEntries(Object.entries(remote.properties!).filter(([key]) => matters(key)));
  return { ...remote, properties, title: 'This show has a remote' };
}

/** Counted from 1, as a desk does. */
function Channels({ remote: { protocol, layout, offset } }: { remote: RemoteSpec }): VNode {
  return (
    <dl class="facts">
      {REMOTE_LAYOUTS[layout].map((control, index) => (
        <Fragment key={control}>
          <dt>{protocol === 'midi' ? `MIDI message ${index + 1}` : `DMX channel ${offset + index + 1}`}</dt>
          <dd>{LABELS[control]}</dd>
        </Fragment>
      ))}
    </dl>
  );
}

function save({ draft, opened }: Edit): Promise<void> {
  return editShow(async (latest) => {
    await checkUnchanged('The remote', opened.remote, latest.remote);
    return { ...latest, remote: draft.remote as RemoteSpec | undefined };
  });
}

/** The remote belongs to the show, as it does in Jinx!. */
export function RemoteForm(): VNode {
  const stored = { remote: show.value.remote };
  const remote = useDraft(stored).remote as RemoteSpec | undefined;
  return (
    <DraftForm
      schema={{ properties: { remote: schemaFor(remote?.protocol ?? 'artnet') } }}
      stored={stored}
      onSave={save}
    >
      {remote && <Channels remote={remote} />}
    </DraftForm>
  );
}
