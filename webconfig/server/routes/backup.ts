import { join } from 'node:path';
import type { Backend } from '../backend.ts';
import { restoreFiles } from '../backup/restore-files.ts';
import { bodyChunks } from '../body.ts';
import { filesToBackUp } from '../files/library.ts';
import { type Uploads, writeChunks } from '../files/uploads.ts';
import type { RoutesUnder } from '../route.ts';
import { changeShow } from '../show-change.ts';

export function backupRoutes(backend: Backend, uploads: Uploads): RoutesUnder<'backup' | 'restore'> {
  return {
    'GET /api/backup': {
      needs: 'full',
      async answer({ response }) {
        const { packBackup } = await import('../backup/pack.ts');
        const source = { box: backend.settings.current.id, wallflower: backend.version };
        const contents = { show: backend.show(), files: await filesToBackUp(backend), source };
        response.attachment(`${source.box}-${new Date().toISOString().slice(0, 10)}.zip`);
        await packBackup(contents, response);
      },
    },
    'POST /api/restore': {
      needs: 'full',
      async answer({ request }) {
        const { unpackBackup } = await import('../backup/unpack.ts');
        // A backup holds many uploads, so the limit of one cannot apply to it.
        const chunks = bodyChunks(request, await uploads.spaceLimit('the backup'));
        return uploads.withScratch(async (folder) => {
          const zipPath = join(folder, 'backup.zip');
          await writeChunks(zipPath, chunks);
          const { show, notes, files } = await unpackBackup(zipPath, folder, await uploads.spaceLimit('its content'));
          return changeShow(backend, request, { replace: true }, async () => ({
            show,
            notes: [...notes, ...(await restoreFiles(uploads, files))],
          }));
        });
      },
    },
  };
}
