import { Refusal } from '../../../firmware/core/errors.ts';
import { findNamed } from '../../../firmware/core/show.ts';
import type { Backend } from '../backend.ts';
import { COMMAND_LIMIT, readJson } from '../body.ts';
import { runCommand } from '../command.ts';
import { queryText, type RoutesUnder } from '../route.ts';
import { hideSecrets } from '../secrets.ts';

export function playRoutes(backend: Backend): RoutesUnder<'state' | 'command' | 'frame' | 'thumbnail'> {
  return {
    'GET /api/state': { needs: 'show', answer: () => hideSecrets(backend.state()) },
    'POST /api/command': {
      needs: 'show',
      async answer({ request, visitor }) {
        const state = await runCommand(backend, await readJson(request, COMMAND_LIMIT), visitor.access);
        await backend.stateStored();
        // A full disk must not keep the wall from obeying. It shows among the problems.
        return hideSecrets({ ...state, problems: backend.state().problems });
      },
    },
    'GET /api/frame': {
      needs: 'show',
      async answer({ request, response, visitor }) {
        const part = queryText(request, 'part') ?? '';
        const frame = part === '' || visitor.access === 'full' ? await backend.frame(part) : undefined;
        if (!frame) throw new Refusal(`what plays has no part "${part}"`, 'not-found');
        response.set({ 'X-Width': frame.width, 'X-Height': frame.height }).type('bin').send(frame.rgb);
      },
    },
    'GET /api/thumbnail': {
      needs: 'show',
      async answer({ request, response }) {
        const name = queryText(request, 'scene') ?? '';
        const scene = findNamed(backend.show().scenes, name);
        if (!scene) throw new Refusal(`scene: there is no scene "${name}"`, 'not-found');
        const wanted = new AbortController();
        response.on('close', () => wanted.abort());
        const { key, png } = await backend.thumbnail(scene);
        response.set({ ETag: `"${key}"`, 'Cache-Control': 'private, no-cache' });
        if (request.fresh) response.status(304).end();
        else response.type('png').send(await png(wanted.signal));
      },
    },
  };
}
