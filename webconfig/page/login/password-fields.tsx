import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Session, SHORTEST_PASSWORD } from '../../api.ts';
import { TextInput } from '../form/inputs.tsx';
import { request } from '../link/request.ts';

export interface NewPassword {
  readonly fields: VNode;
  /** Rejects with the reason if the password will not do. */
  store(): Promise<Session>;
}

/** It is typed twice, since a slip would lock its owner out of a box that may hang under a roof. */
export function useNewPassword(): NewPassword {
  const [password, setPassword] = useState('');
  const [again, setAgain] = useState('');
  const help = `At least ${SHORTEST_PASSWORD} characters.`;
  return {
    fields: (
      <>
        <TextInput label="New password" help={help} kind="secret" required value={password} onChange={setPassword} />
        <TextInput label="The same again" kind="secret" required value={again} onChange={setAgain} />
      </>
    ),
    async store() {
      if (password !== again) throw new Error('The two passwords differ.');
      return request('PUT /api/password', { body: { password } });
    },
  };
}
