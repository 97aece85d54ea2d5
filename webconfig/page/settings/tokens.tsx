import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { TextInput } from '../form/inputs.tsx';
import { request } from '../link/request.ts';
import { settingsRevision } from '../link/store.ts';
import { useFetched } from '../link/use-fetched.ts';
import { Button } from '../ui/button.tsx';
import { confirm } from '../ui/confirm.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Note } from '../ui/parts.tsx';

async function revoke(name: string): Promise<void> {
  const question = { title: `Revoke ${name}?`, text: 'Whatever uses it is locked out at once.', action: 'Revoke' };
  if (await confirm(question)) await request('DELETE /api/tokens/:name', { name });
}

function NameDialog({ onMade, onClose }: { onMade: (token: string) => void; onClose: () => void }): VNode {
  const [name, setName] = useState('');
  const make = async (): Promise<void> => onMade((await request('POST /api/tokens', { body: { name } })).token);
  return (
    <Dialog title="New token" action="Make it" onSubmit={make} onClose={onClose}>
      <TextInput label="Name" help="What will use it, such as Node-RED." required value={name} onChange={setName} />
    </Dialog>
  );
}

export function Tokens(): VNode {
  const { value: tokens = [], error } = useFetched(() => request('GET /api/tokens'), [settingsRevision.value]);
  const [isNaming, setNaming] = useState(false);
  const [made, setMade] = useState<string>();
  return (
    <>
      {error && <Note tone="error">{error}</Note>}
      {tokens.length > 0 && (
        <ul class="list">
          {tokens.map(({ name, created }) => (
            <li key={name}>
              <div class="grow">
                <p class="clipped">{name}</p>
                {created && <small class="muted">Made on {created.slice(0, 10)}</small>}
              </div>
              <Button kind="plain" icon="delete" label={`Revoke ${name}`} onClick={() => revoke(name)} />
            </li>
          ))}
        </ul>
      )}
      <div class="row">
        <Button icon="add" onClick={() => setNaming(true)}>
          New token
        </Button>
      </div>
      {isNaming && <NameDialog onMade={setMade} onClose={() => setNaming(false)} />}
      {made && !isNaming && (
        <Dialog title="Copy the token now" onClose={() => setMade(undefined)}>
          <code class="token">{made}</code>
          <p>
            It is not shown again. Send it as the header <code>Authorization: Bearer …</code>
          </p>
        </Dialog>
      )}
    </>
  );
}
