import { createReadStream } from 'node:fs';
import { Readable, type Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { ZipFile } from 'yazl';
import type { Show } from '../../../firmware/core/show.ts';
import { formatJson } from '../../../firmware/show/format.ts';
import type { StoredFile } from '../files/library.ts';
import { hideSecrets } from '../secrets.ts';
import { BACKUP_FORMAT, BACKUP_VERSION, FILES_FOLDER, LABEL_ENTRY, SHOW_ENTRY } from './format.ts';

export interface Contents {
  readonly show: Show;
  readonly files: readonly StoredFile[];
  /** For whoever finds the zip years later. */
  readonly source: { readonly box: string; readonly wallflower: string };
}

/** Streams a backup, with one file open at a time. */
export async function packBackup({ show, files, source }: Contents, target: Writable): Promise<void> {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  const label = { format: BACKUP_FORMAT, version: BACKUP_VERSION, ...source, created: new Date().toISOString() };
  let reading: Readable | undefined;
  zip.on('error', (error) => output.destroy(error));
  zip.addBuffer(Buffer.from(formatJson(label)), LABEL_ENTRY);
  zip.addBuffer(Buffer.from(formatJson(hideSecrets(show))), SHOW_ENTRY);
  for (const { name, path, kind, bytes, modifiedMs } of files) {
    // Images and videos are packed already, and a Pi would take minutes to find that out.
    const options = { mtime: new Date(modifiedMs), compress: kind !== 'image' && kind !== 'video' };
    zip.addReadStreamLazy(FILES_FOLDER + name, options, (give) => {
      // A recording may be growing, and is taken as far as it was.
      reading = bytes > 0 ? createReadStream(path, { end: bytes - 1 }) : Readable.from([]);
      reading.on('error', (error) => output.destroy(error));
      give(null, reading);
    });
  }
  zip.end();
  await pipeline(output, target).finally(() => reading?.destroy());
}
