import { stat, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { dataDirOf, searchFolders } from '../box/folders.ts';
import { Refusal } from '../core/errors.ts';
import { createFiles } from '../media/files.ts';
import { formatJson } from '../show/format.ts';
import { describeMissing, missingFiles } from '../show/needs.ts';
import { readShowFile } from '../show/read.ts';
import { ignoreMissing } from '../show/store/durable.ts';

async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([stat(a), stat(b).catch(ignoreMissing)]);
  return first.dev === second?.dev && first.ino === second.ino;
}

export async function convert(from: string, to: string, options: { data?: string }): Promise<void> {
  const { show, notes } = await readShowFile(from);
  if (/\.(jnx|dat)$/i.test(to) || (await isSameFile(from, to))) {
    throw new Refusal(`${to}: expected the name of a .json file to write, not that of a show to read`);
  }
  await writeFile(to, formatJson(show));
  const files = createFiles(() => searchFolders(dirname(resolve(to)), dataDirOf(options.data)));
  for (const note of [...notes, ...(await missingFiles(show, files)).map(describeMissing)])
    console.log(`Warning: ${note}`);
  console.log(`${to}: scenes ${show.scenes.length}, chases ${show.chases.length}, devices ${show.devices.length}`);
}
