import type { Request } from 'express';
import { notePatchedSize } from '../../firmware/core/patch/stale.ts';
import type { Show } from '../../firmware/core/show.ts';
import { missingFiles } from '../../firmware/show/needs.ts';
import type { LoadedShow } from '../../firmware/show/read.ts';
import type { ShowReport } from '../api.ts';
import type { Backend } from './backend.ts';
import { checkRevision, revisionOf } from './revision.ts';
import { hideSecrets, revealSecrets } from './secrets.ts';

/** The steps that every change of the show goes through, from `If-Match` to the report. */
export async function changeShow(
  backend: Backend,
  request: Request,
  { replace }: { replace: boolean },
  change: (current: Show) => LoadedShow | Promise<LoadedShow>,
): Promise<ShowReport> {
  let notes: string[] = [];
  const show = await backend.changeShow(
    async (current) => {
      checkRevision(request, current, 'the show');
      const loaded = await change(current);
      const { value, unknown } = revealSecrets(loaded.show, current);
      notes = [
        ...loaded.notes,
        ...unknown.map((path) => `${path}: the password was left out of this copy; type it again`),
      ];
      return replace ? value : notePatchedSize(current, value);
    },
    { replace },
  );
  const revision = revisionOf(show);
  request.res?.set('ETag', revision);
  return hideSecrets({ revision, notes, missing: await missingFiles(show, backend.files) });
}
