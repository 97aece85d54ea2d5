import { Refusal } from '../../../firmware/core/errors.ts';
import type { Show } from '../../../firmware/core/show.ts';
import { addScenesAndChases } from '../../../firmware/show/edits.ts';
import { isJinxShow } from '../../../firmware/show/jinx/import.ts';
import { readShow } from '../../../firmware/show/read.ts';
import { parseShow } from '../../../firmware/show/schema.ts';
import { showForGuests } from '../access/guests.ts';
import type { Backend } from '../backend.ts';
import { readBody, SHOW_LIMIT } from '../body.ts';
import { revisionOf } from '../revision.ts';
import { queryFlag, type RoutesUnder } from '../route.ts';
import { hideSecrets } from '../secrets.ts';
import { changeShow } from '../show-change.ts';

function dropsScenesOrChases(before: Show, after: Show): boolean {
  return (['scenes', 'chases'] as const).some((key) => {
    const kept = new Set(after[key].map(({ name }) => name));
    return before[key].some(({ name }) => !kept.has(name));
  });
}

export function showRoutes(backend: Backend): RoutesUnder<'show'> {
  return {
    'GET /api/show': {
      needs: 'show',
      answer({ response, visitor }) {
        const show = backend.show();
        response.set('ETag', revisionOf(show));
        return hideSecrets(visitor.access === 'full' ? show : showForGuests(show));
      },
    },
    'PUT /api/show': {
      needs: 'full',
      async answer({ request }) {
        const bytes = await readBody(request, SHOW_LIMIT);
        const loaded = readShow(bytes);
        const replace = isJinxShow(bytes) || queryFlag(request, 'replace');
        // An editor that names the revision has seen what it deletes. Its edits would crowd real shows off the shelf.
        const isBlind = !replace && request.headers['if-match'] === undefined;
        return changeShow(backend, request, { replace }, async (current) => {
          if (isBlind && dropsScenesOrChases(current, loaded.show)) await backend.shelf.shelve(current);
          return loaded;
        });
      },
    },
    'POST /api/show/add': {
      needs: 'full',
      async answer({ request }) {
        const { show, notes } = readShow(await readBody(request, SHOW_LIMIT));
        return changeShow(backend, request, { replace: false }, async (current) => {
          // Together they may pass a limit.
          const joined = parseShow(addScenesAndChases(current, show));
          await backend.shelf.shelve(current);
          return { show: joined, notes };
        });
      },
    },
    'GET /api/show/undo': {
      needs: 'full',
      async answer() {
        const show = await backend.shelf.lastShelved();
        if (!show) return null;
        const { matrix, scenes, chases } = show;
        return { width: matrix.width, height: matrix.height, scenes: scenes.length, chases: chases.length };
      },
    },
    'POST /api/show/undo': {
      needs: 'full',
      answer: ({ request }) =>
        changeShow(backend, request, { replace: true }, async () => {
          const show = await backend.shelf.lastShelved();
          if (!show) throw new Refusal('no show has been replaced, so there is nothing to undo', 'conflict');
          return { show, notes: [] };
        }),
    },
  };
}
