import { type FileHandle, lstat, mkdir, open, readdir, rename, rm, statfs } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { bareName, type Disk, type DiskWriter } from './disk.ts';

const MB = 1024 * 1024;
/** Kept free for the show, its copies and the logs. On a small volume it is a tenth of that volume. */
const RESERVE_BYTES = 200 * MB;
const RESERVE_FILES = 1000;
/** Other programs write too, so the free space is asked for again after this much. */
const CHECK_EVERY_BYTES = 4 * MB;
/** A file takes at least one block. */
const BLOCK_BYTES = 4096;
const FULL = 'the card is nearly full, so writing has stopped; delete some files';

/** How much may still be written. `reserves` above 1 asks for more to be left. */
async function roomIn(folder: string, reserves = 1): Promise<number> {
  const { bsize, blocks, bavail, files, ffree } = await statfs(folder);
  const byBytes = bavail * bsize - Math.min(RESERVE_BYTES, (blocks * bsize) / 10) * reserves;
  return files > 0 && ffree < Math.min(RESERVE_FILES, files / 10) * reserves ? 0 : byBytes;
}

function explain(error: unknown, name: string): Error {
  const { code } = error as NodeJS.ErrnoException;
  if (!code) return error as Error;
  return new Error(code === 'ENOSPC' ? FULL : `${name} cannot be written (${code})`);
}

/** Adds the watch on the free space, and plain words for errors. */
async function guarded(
  folder: string,
  path: string,
  create: (path: string) => Promise<DiskWriter>,
): Promise<DiskWriter> {
  const name = bareName(path);
  if (name === '') throw new Error('it has no file name; enter one');
  const fail = (error: unknown): never => {
    throw explain(error, name);
  };
  await mkdir(folder, { recursive: true }).catch(fail);
  // Starting takes more room than going on, or a full card would get a new scrap of a file at every retry.
  if ((await roomIn(folder, 1.5).catch(fail)) <= 0) throw new Error(FULL);
  const writer = await create(join(folder, name)).catch(fail);
  let allowance = 0;
  return {
    async write(parts) {
      const bytes = parts.reduce((sum, part) => sum + part.length, BLOCK_BYTES);
      if (allowance < bytes) {
        const room = await roomIn(folder).catch(fail);
        if (room < bytes) throw new Error(FULL);
        allowance = Math.min(room, CHECK_EVERY_BYTES);
      }
      allowance -= bytes;
      await writer.write(parts).catch(fail);
    },
    close: () => writer.close(),
  };
}

/** Writes at `position`, and returns the new end. A frame that does not fit is taken out again. */
async function writeWhole(file: FileHandle, parts: readonly Uint8Array[], position: number): Promise<number> {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const { bytesWritten } = await file.writev([...parts], position);
  if (bytesWritten === length) return position + length;
  await file.truncate(position);
  throw new Error(FULL);
}

/** `wall.out` becomes `wall.1.out`, or the first such name that is free. */
async function setAside(path: string): Promise<void> {
  const old = await lstat(path).catch(() => undefined);
  if (!old) return;
  const { dir, name, ext, base } = parse(path);
  if (old.isDirectory()) throw new Error(`${base} is a folder; choose another name`);
  if (old.size === 0) return rm(path);
  const taken = new Set(await readdir(dir));
  let copy = 1;
  while (taken.has(`${name}.${copy}${ext}`)) copy++;
  await rename(path, join(dir, `${name}.${copy}${ext}`));
}

export function linuxDisk(folder: string): Disk {
  const inUse = new Set<string>();

  /** Two writers would keep setting each other's file aside. */
  async function alone(path: string, create: () => Promise<DiskWriter>): Promise<DiskWriter> {
    if (inUse.has(path)) throw new Error(`${bareName(path)} is being written by another device; choose another name`);
    inUse.add(path);
    try {
      const writer = await create();
      return { write: writer.write, close: () => writer.close().finally(() => inUse.delete(path)) };
    } catch (error) {
      inUse.delete(path);
      throw error;
    }
  }

  return {
    createFile: (name) => guarded(folder, name, (path) => alone(path, () => createFile(path))),
    createSeries: (name, ending) => guarded(folder, name, (path) => alone(path, () => createSeries(path, ending))),
  };
}

async function createFile(path: string): Promise<DiskWriter> {
  await setAside(path);
  const file = await open(path, 'wx');
  let end = 0;
  return {
    async write(parts) {
      end = await writeWhole(file, parts, end);
    },
    // A finished recording must outlast a power cut.
    close: () => file.sync().finally(() => file.close()),
  };
}

async function createSeries(path: string, ending: string): Promise<DiskWriter> {
  const old = await lstat(path).catch(() => undefined);
  // A link is refused too, as it could lead anywhere.
  if (old && !old.isDirectory()) throw new Error(`${bareName(path)} is not a folder; choose another name`);
  if (!old) await mkdir(path);
  let number = (await readdir(path)).reduce(
    (most, name) => Math.max(most, Number(/^\d{1,12}\./.exec(name)?.[0] ?? 0)),
    0,
  );
  return {
    async write(parts) {
      const file = await open(join(path, `${String(++number).padStart(6, '0')}${ending}`), 'wx');
      await writeWhole(file, parts, 0).finally(() => file.close());
    },
    close: async () => {},
  };
}
