/** Keeps the store in step with the box, through logins, restarts and lost networks. */
import type { ServerMessage, Session } from '../../api.ts';
import { toast } from '../ui/toast.tsx';
import { request } from './request.ts';
import { loadShow } from './show-edits.ts';
import { closeSocket, messages, runSocket } from './socket.ts';
import { filesVersion, received, settingsRevision } from './store.ts';

const RETRY_MS = 1000;

let endPause: (() => void) | undefined;

/** Without a time, it lasts until `takeSession`. */
function pause(ms?: number): Promise<void> {
  return new Promise((resolve) => {
    endPause = resolve;
    if (ms !== undefined) setTimeout(resolve, ms);
  });
}

function take(message: ServerMessage): void {
  if (message.type === 'state') received.state.value = message.state;
  if (message.type === 'files') filesVersion.value++;
  if (message.type === 'settings') settingsRevision.value = message.revision;
  if (message.type === 'error') toast(message.error, 'error');
  // A new connection announces the show again, so closing this one is the way to retry.
  if (message.type === 'show') loadShow(message.revision).catch(closeSocket);
}

async function attend(): Promise<void> {
  const session = await request('GET /api/session');
  // The box was updated, and has a newer page to go with it.
  if (session.version !== (received.session.value ?? session).version) location.reload();
  if (session.access !== received.session.value?.access) received.show.value = undefined;
  received.session.value = session;
  if (session.access === 'none') return pause();
  if (session.access === 'full') received.declarations.value ??= await request('GET /api/declarations');
  filesVersion.value++;
  await runSocket();
}

/** Runs for as long as the page is open. */
export async function connect(): Promise<never> {
  messages.add(take);
  for (;;) {
    const startedMs = performance.now();
    // The shell shows that there is no connection, and the next round is the remedy.
    await attend().catch(() => undefined);
    await pause(Math.max(0, startedMs + RETRY_MS - performance.now()));
  }
}

/** After logging in or out: connects anew with the rights of this session. */
export function takeSession(session: Session): void {
  if (session.access !== received.session.value?.access) received.show.value = undefined;
  received.session.value = session;
  closeSocket();
  endPause?.();
}
