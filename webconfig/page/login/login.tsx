import './login.css';
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Session } from '../../api.ts';
import { TextInput } from '../form/inputs.tsx';
import { request } from '../link/request.ts';
import { Button } from '../ui/button.tsx';
import { Note } from '../ui/parts.tsx';
import { useSubmit } from '../ui/use-submit.ts';
import { useNewPassword } from './password-fields.tsx';

export interface LoginProps {
  readonly session: Session;
  readonly onDone: (session: Session) => void;
}

interface StepProps {
  readonly action: string;
  readonly onSubmit: () => Promise<void>;
  readonly children: ComponentChildren;
}

function Step({ action, onSubmit, children }: StepProps): VNode {
  const { isBusy, error, submit } = useSubmit(onSubmit);
  return (
    <form class="card stack" onSubmit={submit}>
      {children}
      {error && <Note tone="error">{error}</Note>}
      <Button submit kind="primary" disabled={isBusy}>
        {action}
      </Button>
    </form>
  );
}

function AskPassword({ onDone }: LoginProps): VNode {
  const [password, setPassword] = useState('');
  return (
    <Step action="Log in" onSubmit={async () => onDone(await request('POST /api/login', { body: { password } }))}>
      <TextInput
        label="Password"
        kind="secret"
        autocomplete="current-password"
        required
        value={password}
        onChange={setPassword}
      />
    </Step>
  );
}

function FirstPassword({ onDone }: LoginProps): VNode {
  const { fields, store } = useNewPassword();
  return (
    <Step action="Set the password" onSubmit={async () => onDone(await store())}>
      <p>This box has no password yet. Choose the one that everybody who runs the wall will use.</p>
      {fields}
    </Step>
  );
}

function TooLate({ onDone }: LoginProps): VNode {
  return (
    <Step action="Check again" onSubmit={async () => onDone(await request('GET /api/session'))}>
      <p>This box has no password yet, and one can be set only in the first 15 minutes after it is powered on.</p>
      <p>Turn the box off and on, wait for the wall to light, and check again.</p>
    </Step>
  );
}

const STEPS = { set: AskPassword, open: FirstPassword, closed: TooLate };

export function Login(props: LoginProps): VNode {
  const Shown = STEPS[props.session.password];
  return (
    <div class="login stack">
      <header>
        <img src="icon.svg" alt="" width={48} height={48} />
        <h1>Wallflower</h1>
        <p class="muted">{props.session.id}</p>
      </header>
      <Shown {...props} />
    </div>
  );
}
