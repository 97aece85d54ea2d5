import { signal } from '@preact/signals';
import { messageOf } from '../../../firmware/core/errors.ts';
import { foldName } from '../../../firmware/core/fold-name.ts';
import { LIMITS } from '../../../firmware/core/limits.ts';
import { formatBytes } from '../../bytes.ts';
import { request } from '../link/request.ts';
import { confirm } from '../ui/confirm.tsx';
import { Cancelled, toast } from '../ui/toast.tsx';
import { count } from '../ui/words.ts';
import type { Chosen } from './choose.ts';
import { placeFiles } from './sorting.ts';
import { fileUrl, send } from './transfer.ts';

/** What went wrong with the last files that were uploaded, a sentence each. */
export const uploadFaults = signal<readonly string[]>([]);

/** A browser shows the box's refusal only once it has sent everything, so the page refuses first. */
export function checkFits({ size }: File, limitBytes: number, what: 'limit' | 'free space'): void {
  if (size > limitBytes) throw new Error(`it is larger than the ${what} of ${formatBytes(limitBytes)}`);
}

async function askToReplace(names: readonly string[]): Promise<void> {
  if (names.length === 0) return;
  const others = names.length > 1 ? ` and ${count(names.length - 1, 'other file')}` : '';
  const text = `The box has ${names[0]}${others} already. What is replaced cannot be brought back.`;
  if (!(await confirm({ title: 'Replace?', text, action: 'Replace' }))) throw new Cancelled();
}

/** A file that is refused does not hold up the others. Resolves with the names of those that were stored. */
export async function uploadFiles(chosen: readonly Chosen[]): Promise<string[]> {
  if (chosen.length === 0) return [];
  const { files: known, missing, freeBytes } = await request('GET /api/files');
  const files = placeFiles(
    chosen,
    missing.map(({ name }) => name),
  );
  const taken = new Set(known.filter(({ place }) => place === 'uploaded').map(({ name }) => foldName(name)));
  await askToReplace(files.map(({ path }) => path).filter((name) => taken.has(foldName(name))));
  uploadFaults.value = [];
  const upload = async ({ file, path }: Chosen): Promise<string[]> => {
    try {
      checkFits(file, LIMITS.uploadBytes, 'limit');
      checkFits(file, freeBytes, 'free space');
      const { name, note } = await send('PUT /api/files/:name', file, fileUrl(path));
      if (note) uploadFaults.value = [...uploadFaults.value, note];
      return [name];
    } catch (error) {
      const fault = `${path} was not uploaded: ${messageOf(error)}`;
      if (!(error instanceof Cancelled)) uploadFaults.value = [...uploadFaults.value, fault];
      return [];
    }
  };
  const stored = (await Promise.all(files.map(upload))).flat();
  if (stored.length === files.length) toast(`${count(files.length, 'file')} uploaded`);
  else toast(`${stored.length} of ${count(files.length, 'file')} uploaded`, 'error');
  return stored;
}
