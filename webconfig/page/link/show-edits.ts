/** Loading and changing the show. Both wait their turn, so that an older show never follows a newer one. */
import { Queue } from '../../../firmware/core/queue.ts';
import type { Show } from '../../../firmware/core/show.ts';
import { confirm } from '../ui/confirm.tsx';
import { Cancelled } from '../ui/toast.tsx';
import { hasCode, request, respond } from './request.ts';
import { received } from './store.ts';

const MOST_TRIES = 3;

const turns = new Queue();

async function fetchShow(): Promise<void> {
  const response = await respond('GET /api/show');
  received.show.value = { show: await response.json(), revision: response.headers.get('etag') ?? '' };
}

/** Fetches the show, unless this revision is here already. */
export function loadShow(revision: string): Promise<void> {
  return turns.run(async () => {
    if (revision !== received.show.value?.revision) await fetchShow();
  });
}

/**
 * Stores a change, and resolves when the store has the result. If another page was quicker, `change` is called again
 * with that page's show, so it must find things by name and use `checkUnchanged` on whatever it replaces.
 */
export function editShow(change: (show: Show) => Show | Promise<Show>): Promise<void> {
  return turns.run(async () => {
    for (let tries = 1; ; tries++) {
      const { show, revision } = received.show.value!;
      try {
        await request('PUT /api/show', { body: await change(show), revision });
        return await fetchShow();
      } catch (error) {
        if (!hasCode(error, 'stale') || tries === MOST_TRIES) throw error;
        await fetchShow();
      }
    }
  });
}

export function isSame(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

/** Asks before an edit that began with `opened` replaces something else. Rejects with `Cancelled` on a no. */
export async function checkUnchanged(what: string, opened: unknown, now: unknown): Promise<void> {
  if (isSame(opened, now)) return;
  const text = `${what} was ${now === undefined ? 'deleted or renamed' : 'changed'} elsewhere while you were editing.`;
  if (!(await confirm({ title: 'Changed elsewhere', text, action: 'Save mine anyway' }))) throw new Cancelled();
}
