import type { State } from '../../firmware/core/state.ts';
import { parseCommand } from '../../firmware/show/picture-schema.ts';
import type { Access } from '../api.ts';
import { checkGuestCommand } from './access/guests.ts';
import type { Backend } from './backend.ts';
import { revealSecrets } from './secrets.ts';

/** Runs a command that came by HTTP or over the WebSocket. */
export async function runCommand(backend: Backend, input: unknown, access: Access): Promise<State> {
  const command = parseCommand(input);
  if (access !== 'full') checkGuestCommand(command);
  if (!command.picture) return backend.command(input);
  // The scene editor plays pictures that it got with their cameras' passwords hidden.
  return backend.command({ ...command, picture: revealSecrets(command.picture, backend.show().scenes).value });
}
