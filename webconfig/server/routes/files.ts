import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { Refusal } from '../../../firmware/core/errors.ts';
import { LIMITS } from '../../../firmware/core/limits.ts';
import { decodeText } from '../../../firmware/core/text-encoding.ts';
import { missingFiles } from '../../../firmware/show/needs.ts';
import { formatBytes } from '../../bytes.ts';
import { kindOf } from '../../file-kinds.ts';
import type { Backend } from '../backend.ts';
import { bodyChunks, limitOf, SCRIPT_LIMIT } from '../body.ts';
import { encodingNote } from '../files/encoding-note.ts';
import { checkImageSize } from '../files/image-limit.ts';
import { findFile, listFiles, shadowNote, withoutPath } from '../files/library.ts';
import { locate } from '../files/names.ts';
import { type Uploads, writeChunks } from '../files/uploads.ts';
import { nameIn, queryFlag, type RoutesUnder } from '../route.ts';
import { hideSecrets } from '../secrets.ts';

const FILE_LIMIT = limitOf('the file', LIMITS.uploadBytes);

export function fileRoutes(backend: Backend, uploads: Uploads): RoutesUnder<'files'> {
  return {
    'GET /api/files': {
      needs: 'full',
      answer: async () => ({
        files: (await listFiles(backend)).map(withoutPath),
        missing: hideSecrets(await missingFiles(backend.show(), backend.files)),
        freeBytes: await uploads.freeBytes(),
      }),
    },
    'GET /api/files/:name': {
      needs: 'full',
      async answer({ request, response }) {
        const { name, path, bytes } = await findFile(backend, nameIn(request));
        // An uploaded HTML or SVG file must not run as a part of the page.
        response.attachment(basename(name)).set('Content-Security-Policy', 'sandbox');
        if (!queryFlag(request, 'text')) return response.sendFile(path, { dotfiles: 'allow' });
        if (bytes > LIMITS.scriptBytes) {
          throw new Refusal(
            `${name} is larger than the limit of ${formatBytes(LIMITS.scriptBytes)} for text`,
            'too-large',
          );
        }
        response.type('text').send(decodeText(await readFile(path)));
      },
    },
    'PUT /api/files/:name': {
      needs: 'full',
      async answer({ request }) {
        const { name } = await uploads.placeFor(nameIn(request));
        const kind = kindOf(name);
        const limit = kind === 'script' ? SCRIPT_LIMIT : FILE_LIMIT;
        const chunks = bodyChunks(request, limit, await uploads.spaceLimit('the file'));
        await uploads.withScratch(async (folder) => {
          const path = join(folder, basename(name));
          await writeChunks(path, chunks);
          if (kind === 'image') await checkImageSize(path);
          await uploads.move([{ from: path, to: await uploads.placeFor(name) }]);
        });
        const file = await findFile(backend, name);
        return { ...withoutPath(file), note: (await shadowNote(backend, name)) ?? (await encodingNote(file)) };
      },
    },
    'DELETE /api/files/:name': {
      needs: 'full',
      async answer({ request }) {
        const upload = await locate(uploads.dir, nameIn(request));
        if (upload.holds === 'folder' && !queryFlag(request, 'folder')) {
          throw new Refusal(`${upload.name} is a folder; add ?folder to delete it with all its files`, 'conflict');
        }
        if (upload.holds !== 'nothing') return uploads.delete(upload).then(() => ({ name: upload.name }));
        const { name, place } = await findFile(backend, nameIn(request));
        const where = place === 'built-in' ? 'is built in' : 'lies beside the show';
        throw new Refusal(`${name} ${where}; only uploaded files can be deleted`, 'conflict');
      },
    },
  };
}
