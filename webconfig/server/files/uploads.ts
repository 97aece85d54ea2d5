import { randomBytes } from 'node:crypto';
import { mkdir, open, readdir, rename, rm, rmdir, statfs } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Refusal } from '../../../firmware/core/errors.ts';
import { Listeners } from '../../../firmware/core/listeners.ts';
import { Queue } from '../../../firmware/core/queue.ts';
import { ignoreMissing, syncFolder } from '../../../firmware/show/store/durable.ts';
import { formatBytes } from '../../bytes.ts';
import type { BodyLimit } from '../body.ts';
import { locate, type Place } from './names.ts';

/** No name from outside begins with a dot, so nothing sees a file that is still arriving. */
const INCOMING = '.incoming-';
/** Left free, so that the show and the state can still be stored. */
const RESERVE_BYTES = 4 * 2 ** 20;
/** Unwritten data would otherwise pile up in memory, and hold up every other write to a slow card. */
const SYNC_BYTES = 16 * 2 ** 20;
/** Every open page lists the files again at each piece of news, so a folder of uploads makes only a few. */
const NEWS_MS = 200;

export interface Move {
  readonly from: string;
  readonly to: Place;
}

/** Writes a file that is on the disk when this resolves. */
export async function writeChunks(path: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  const handle = await open(path, 'wx');
  try {
    let unsynced = 0;
    for await (const chunk of chunks) {
      await handle.writeFile(chunk);
      unsynced += chunk.length;
      if (unsynced < SYNC_BYTES) continue;
      await handle.datasync();
      unsynced = 0;
    }
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** The folder `files`. A file in it is either whole or not there, whenever the power fails. */
export class Uploads {
  readonly dir: string;
  readonly changes = new Listeners<void>();
  readonly #turns = new Queue();
  #news: NodeJS.Timeout | undefined;

  constructor(dir: string) {
    this.dir = dir;
  }

  /** Deletes what a power cut left half-written. */
  async sweep(): Promise<void> {
    const names = await readdir(this.dir).catch((): string[] => []);
    for (const name of names) {
      if (name.startsWith(INCOMING)) await rm(join(this.dir, name), { recursive: true, force: true }).catch(() => {});
    }
  }

  async freeBytes(): Promise<number> {
    const disk = await statfs(this.dir).catch(() => statfs(dirname(this.dir)));
    return Math.max(0, disk.bavail * disk.bsize - RESERVE_BYTES);
  }

  async spaceLimit(what: string): Promise<BodyLimit> {
    const bytes = await this.freeBytes();
    return { bytes, message: `${what} is larger than the free space of ${formatBytes(bytes)}; delete some files` };
  }

  /** Gives `work` a folder on the same disk, which is gone afterwards. */
  async withScratch<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
    const folder = join(this.dir, INCOMING + randomBytes(8).toString('hex'));
    if ((await mkdir(folder, { recursive: true })) !== folder) await syncFolder(dirname(this.dir));
    try {
      return await work(folder);
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }

  /** Where a file of this name would go. Rejects if it cannot. */
  async placeFor(name: string): Promise<Place> {
    const place = await locate(this.dir, name);
    if (place.holds === 'folder') throw new Refusal(`${place.name} is a folder; choose another name`, 'conflict');
    return place;
  }

  /** Each move goes over any file in its place. All are on the disk when this resolves. */
  move(moves: readonly Move[]): Promise<void> {
    return this.#turns.run(async () => {
      for (const { from, to } of moves) {
        await mkdir(dirname(to.path), { recursive: true });
        await rename(from, to.path);
      }
      for (const folder of new Set(moves.flatMap(({ to }) => this.#foldersOf(to)))) await syncFolder(folder);
      this.#changed();
    });
  }

  /** Deletes a file or a whole folder. A folder also goes with its last file. */
  delete(place: Place): Promise<void> {
    return this.#turns.run(async () => {
      await rm(place.path, { recursive: true, force: true });
      await syncFolder(dirname(place.path)).catch(ignoreMissing);
      for (const folder of this.#foldersOf(place).slice(0, -1)) await rmdir(folder).catch(() => {});
      this.#changed();
    });
  }

  #changed(): void {
    this.#news ??= setTimeout(() => {
      this.#news = undefined;
      this.changes.emit();
    }, NEWS_MS).unref();
  }

  /** From the file's own folder up to `dir`. */
  #foldersOf({ name }: Place): string[] {
    const parts = name.split('/');
    return parts.map((_, up) => join(this.dir, ...parts.slice(0, -1 - up)));
  }
}
