import { decodeText } from '../../../firmware/core/text-encoding.ts';
import type { Declarations } from '../../api.ts';
import type { Backend } from '../backend.ts';
import { readBody, SCRIPT_LIMIT } from '../body.ts';
import { declare } from '../declarations.ts';
import type { RoutesUnder } from '../route.ts';

/** What the editors need to know. None of it changes anything. */
export function editingRoutes(
  backend: Backend,
): RoutesUnder<'declarations' | 'fonts' | 'serial-ports' | 'cameras' | 'scan' | 'script'> {
  let declarations: Declarations | undefined;
  return {
    'GET /api/declarations': { needs: 'full', answer: () => (declarations ??= declare(backend.settingsSchema)) },
    'GET /api/fonts': { needs: 'full', answer: () => backend.fonts() },
    'GET /api/serial-ports': { needs: 'full', answer: () => backend.serialPorts() },
    'GET /api/cameras': { needs: 'full', answer: () => backend.cameras() },
    'POST /api/scan': { needs: 'full', answer: () => backend.scan() },
    'POST /api/script/check': {
      needs: 'full',
      answer: async ({ request }) => backend.checkScript(decodeText(await readBody(request, SCRIPT_LIMIT))),
    },
  };
}
