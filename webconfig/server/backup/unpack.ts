/** Reads and checks a whole backup, before anything on the box is changed. */
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { messageOf, Refusal } from '../../../firmware/core/errors.ts';
import { foldName } from '../../../firmware/core/fold-name.ts';
import { parseJson } from '../../../firmware/core/json.ts';
import { type LoadedShow, readShow } from '../../../firmware/show/read.ts';
import { kindOf } from '../../file-kinds.ts';
import { type BodyLimit, COMMAND_LIMIT, SCRIPT_LIMIT, SHOW_LIMIT } from '../body.ts';
import { splitName } from '../files/names.ts';
import { writeChunks } from '../files/uploads.ts';
import { BACKUP_FORMAT, BACKUP_VERSION, FILES_FOLDER, LABEL_ENTRY, SHOW_ENTRY } from './format.ts';

const MOST_ENTRIES = 100_000;
const NO_BACKUP = 'this is no backup of Wallflower';

export interface UnpackedFile {
  readonly name: string;
  readonly path: string;
  readonly bytes: number;
  readonly checksum: number;
}

export interface Unpacked extends LoadedShow {
  readonly files: readonly UnpackedFile[];
}

/** By their names below the label's folder: a backup that was unpacked and zipped again has one more folder around it. */
async function entriesOf(zip: ZipFile): Promise<Map<string, Entry>> {
  if (zip.entryCount > MOST_ENTRIES) throw new Refusal(`the zip has more than the limit of ${MOST_ENTRIES} files`);
  const entries: Entry[] = [];
  try {
    // This refuses an absolute name, and one with "..".
    for await (const entry of zip.eachEntry()) entries.push(entry);
  } catch (error) {
    throw new Refusal(`the zip cannot be used: ${messageOf(error)}`);
  }
  const [label] = entries
    .map(({ fileName }) => fileName)
    .filter((name) => `/${name}`.endsWith(`/${LABEL_ENTRY}`))
    .sort((a, b) => a.length - b.length);
  if (!label) throw new Refusal(`${NO_BACKUP}: the zip has no ${LABEL_ENTRY}`);
  const top = label.slice(0, -LABEL_ENTRY.length);
  const inside = entries.filter(({ fileName }) => fileName.startsWith(top) && !fileName.endsWith('/'));
  return new Map(inside.map((entry) => [entry.fileName.slice(top.length), entry]));
}

/** yauzl holds an entry to its announced size, but leaves the checksum to its caller. */
async function* chunksOf(zip: ZipFile, entry: Entry): AsyncGenerator<Buffer> {
  let checksum = 0;
  try {
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
  } catch (error) {
    throw new Refusal(`${entry.fileName} in the zip cannot be read: ${messageOf(error)}`);
  }
  if (checksum !== entry.crc32) throw new Refusal(`${entry.fileName} in the zip is damaged`);
}

function checkSize({ fileName, uncompressedSize }: Entry, limit: BodyLimit): void {
  if (uncompressedSize > limit.bytes) throw new Refusal(`${fileName}: ${limit.message}`, 'too-large');
}

async function parseEntry<Value>(zip: ZipFile, entry: Entry, parse: (bytes: Buffer) => Value): Promise<Value> {
  const bytes = await buffer(chunksOf(zip, entry));
  try {
    return parse(bytes);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(
      error.faults.map((fault) => `${entry.fileName}: ${fault}`),
      error.code,
    );
  }
}

async function checkLabel(zip: ZipFile, entry: Entry): Promise<void> {
  const isSmall = entry.uncompressedSize <= COMMAND_LIMIT.bytes;
  const { format, version } = Object(isSmall && (await parseEntry(zip, entry, parseJson)));
  if (format !== BACKUP_FORMAT || !Number.isInteger(version)) {
    throw new Refusal(`${NO_BACKUP}: its ${LABEL_ENTRY} lacks the format "${BACKUP_FORMAT}" or a version`);
  }
  if (version > BACKUP_VERSION) throw new Refusal(`this backup has version ${version} and needs a newer Wallflower`);
}

function filesAmong(entries: Map<string, Entry>, space: BodyLimit): { name: string; entry: Entry }[] {
  const files = [...entries]
    // Desktops leave hidden files of their own in every folder.
    .filter(([name]) => name.startsWith(FILES_FOLDER) && !name.includes('/.'))
    .map(([name, entry]) => ({ name: name.slice(FILES_FOLDER.length), entry }));
  const taken = new Set(files.map(({ name }) => foldName(name)));
  if (taken.size < files.length) throw new Refusal('the zip has two files whose names differ only in letter case');
  for (const { name, entry } of files) {
    const parts = splitName(name);
    if (kindOf(name) === 'script') checkSize(entry, SCRIPT_LIMIT);
    if (parts.some((_, count) => taken.has(foldName(parts.slice(0, count).join('/'))))) {
      throw new Refusal(`${entry.fileName} in the zip lies in a folder that is also a file`);
    }
  }
  const bytes = files.reduce((sum, { entry }) => sum + entry.uncompressedSize, 0);
  if (bytes > space.bytes) throw new Refusal(space.message, 'too-large');
  return files;
}

/** Writes the backup's files into `folder`, under numbers in place of their names. */
export async function unpackBackup(zipPath: string, folder: string, space: BodyLimit): Promise<Unpacked> {
  const zip = await yauzl.openPromise(zipPath, { autoClose: false }).catch(() => {
    throw new Refusal(`${NO_BACKUP}: it is no zip file, or only a part of one`);
  });
  try {
    const entries = await entriesOf(zip);
    await checkLabel(zip, entries.get(LABEL_ENTRY)!);
    const showEntry = entries.get(SHOW_ENTRY);
    if (!showEntry) throw new Refusal(`the backup has no ${SHOW_ENTRY}`);
    checkSize(showEntry, SHOW_LIMIT);
    const loaded = await parseEntry(zip, showEntry, readShow);
    const files: UnpackedFile[] = [];
    for (const { name, entry } of filesAmong(entries, space)) {
      const path = join(folder, `${files.length}`);
      await writeChunks(path, chunksOf(zip, entry));
      files.push({ name, path, bytes: entry.uncompressedSize, checksum: entry.crc32 });
    }
    return { ...loaded, files };
  } finally {
    zip.close();
  }
}
