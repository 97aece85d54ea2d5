import type { Response } from 'express';
import { Refusal } from '../../../firmware/core/errors.ts';
import { validate } from '../../../firmware/core/validate.ts';
import { HIDDEN, type PublicSettings } from '../../api.ts';
import type { Backend, StoredSettings } from '../backend.ts';
import { readJson } from '../body.ts';
import { declareSettings } from '../declarations.ts';
import { checkRevision, revisionOf } from '../revision.ts';
import type { RoutesUnder } from '../route.ts';
import { hideSecrets, revealSecrets, secretKeysOf } from '../secrets.ts';

const RETYPE = `${HIDDEN} stands for no stored secret here; delete it and type the whole secret`;
const OWN_ROUTES = { password: 'PUT /api/password', tokens: 'POST /api/tokens' };

export function settingsRoutes(backend: Backend): RoutesUnder<'settings' | 'inputs' | 'panel'> {
  const { settings, settingsSchema, inputs } = backend;
  const secretKeys = secretKeysOf(declareSettings(settingsSchema));

  function publish(stored: StoredSettings, response: Response): PublicSettings {
    const { password: _password, tokens: _tokens, ...rest } = stored;
    response.set('ETag', revisionOf(stored));
    return hideSecrets(rest, secretKeys);
  }

  return {
    'GET /api/settings': { needs: 'full', answer: ({ response }) => publish(settings.current, response) },
    'PUT /api/settings': {
      needs: 'full',
      async answer({ request, response }) {
        const input = await readJson(request);
        for (const [key, route] of Object.entries(OWN_ROUTES)) {
          if (key in Object(input)) throw new Refusal(`${key}: leave this out; it is changed with ${route}`);
        }
        // Checked while the secrets are still hidden, so that no message can quote one.
        const wanted = Object(validate(settingsSchema, input));
        const stored = await settings.update((current) => {
          checkRevision(request, current, 'the settings');
          const { value, unknown } = revealSecrets(wanted, current, { secretKeys, anyHost: true });
          if (unknown.length > 0) throw new Refusal(unknown.map((path) => `${path}: ${RETYPE}`));
          return { ...value, password: current.password, tokens: current.tokens };
        });
        return publish(stored, response);
      },
    },
    'GET /api/inputs': { needs: 'full', answer: () => hideSecrets(inputs.status()) },
    'GET /api/panel': { needs: 'full', answer: () => inputs.panel() },
    'POST /api/panel': {
      needs: 'full',
      async answer({ request }) {
        inputs.workPanel(await readJson(request));
        return inputs.panel();
      },
    },
  };
}
