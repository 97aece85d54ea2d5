import { messageOf } from '../../../firmware/core/errors.ts';
import type { Backend } from '../backend.ts';
import { hashPassword, isPasswordHash } from './password.ts';

/** Replaces a password that its owner typed into `settings.json` by its hash. */
export async function hashTypedPassword({ settings, log }: Pick<Backend, 'settings' | 'log'>): Promise<void> {
  const typed = settings.current.password;
  if (!typed || isPasswordHash(typed)) return;
  const password = await hashPassword(typed);
  const store = (): Promise<unknown> => settings.update((current) => ({ ...current, password }));
  // The first write leaves the plain text in the file's previous copy.
  await store()
    .then(store)
    .catch((error) => log.warn(`The password in settings.json stays plain text: ${messageOf(error)}`));
}
