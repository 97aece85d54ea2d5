import type { Command } from '../../../firmware/core/command.ts';
import { attempt, toast } from '../ui/toast.tsx';
import { NO_ANSWER, request } from './request.ts';
import { post } from './socket.ts';
import { received, state } from './store.ts';

/** About one frame of the wall. */
const STEER_MS = 40;

let waiting: Command | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/** For a button. It resolves with whether the box took the command; a refusal is shown. */
export function command(body: Command): Promise<boolean> {
  // A picture or pattern that still waits would otherwise arrive after this, and undo it.
  if (waiting) flush();
  return attempt(async () => {
    const after = await request('POST /api/command', { body });
    // The caller goes on with the new state, unless the socket has brought a later one already.
    if (after.frames >= state.value.frames) received.state.value = after;
  });
}

function flush(): void {
  clearTimeout(timer);
  timer = waiting && setTimeout(flush, STEER_MS);
  if (waiting && !post({ type: 'command', command: waiting })) toast(NO_ANSWER, 'error');
  waiting = undefined;
}

/** For a fader, or anything else that changes faster than the wall: only the latest value of each key is sent. */
export function steer(change: Command): void {
  waiting = { ...waiting, ...change };
  if (!timer) flush();
}
