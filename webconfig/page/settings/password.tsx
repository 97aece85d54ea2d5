import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { takeSession } from '../link/connection.ts';
import { request } from '../link/request.ts';
import { session } from '../link/store.ts';
import { useNewPassword } from '../login/password-fields.tsx';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { toast } from '../ui/toast.tsx';

function PasswordDialog({ title, onClose }: { title: string; onClose: () => void }): VNode {
  const { fields, store } = useNewPassword();
  async function save(): Promise<void> {
    takeSession(await store());
    toast('The password is set');
  }
  return (
    <Dialog title={title} action="Save" onSubmit={save} onClose={onClose}>
      {fields}
      <small class="help">Every other browser has to log in again. Tokens stay good.</small>
    </Dialog>
  );
}

export function Password(): VNode {
  const [isOpen, setOpen] = useState(false);
  const { password, loggedIn } = session.value;
  const title = password === 'set' ? 'Change the password' : 'Set a password';
  return (
    <div class="row">
      <Button onClick={() => setOpen(true)}>{title}</Button>
      {loggedIn && <Button onClick={async () => takeSession(await request('POST /api/logout'))}>Log out</Button>}
      {isOpen && <PasswordDialog title={title} onClose={() => setOpen(false)} />}
    </div>
  );
}
