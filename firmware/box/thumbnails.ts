import { createHash } from 'node:crypto';
import { stat } from 'node:fs/promises';
import type { Thumbnail } from '../../webconfig/server/backend.ts';
import { ApiError } from '../../webconfig/server/errors.ts';
import { hideSecrets } from '../../webconfig/server/secrets.ts';
import type { Files } from '../core/host.ts';
import type { Scene, Show } from '../core/show.ts';
import { neededFiles } from '../show/needs.ts';
import { ThumbnailProcess } from './thumbnail-process.ts';

const CACHE_BYTES = 4 * 2 ** 20;

/** Thumbnails by what they show. They are kept in memory and by the browsers, which spares the card. */
export class Thumbnails {
  readonly #files: Files;
  readonly #version: string;
  readonly #process = new ThumbnailProcess();
  /** The oldest first. */
  readonly #cache = new Map<string, Uint8Array>();
  #cachedBytes = 0;

  constructor(files: Files, version: string) {
    this.#files = files;
    this.#version = version;
  }

  async of(show: Show, scene: Scene): Promise<Thumbnail> {
    const job = { matrix: show.matrix, picture: scene.picture, folders: this.#files.folders() };
    const stamps = await Promise.all(neededFiles({ ...show, scenes: [scene] }).map(({ name }) => this.#stampOf(name)));
    const key = createHash('sha256')
      .update(JSON.stringify([this.#version, hideSecrets(job), stamps]))
      .digest('base64url');
    const png = async (wanted: AbortSignal): Promise<Uint8Array> => {
      const bytes = this.#cache.get(key) ?? (await this.#process.render(job, wanted));
      if (!bytes) throw new ApiError('the thumbnail was cut short; try again', 'restarting');
      this.#keep(key, bytes);
      return bytes;
    };
    return { key, png };
  }

  stop(): void {
    this.#process.stop();
  }

  async #stampOf(name: string): Promise<string> {
    const stats = await this.#files
      .find(name)
      .then((path) => stat(path))
      .catch(() => undefined);
    return [stats?.ino, stats?.size, stats?.mtimeMs].join();
  }

  #keep(key: string, png: Uint8Array): void {
    if (this.#cache.has(key)) return;
    // A copy, since a message's bytes lie in a larger buffer.
    this.#cache.set(key, new Uint8Array(png));
    this.#cachedBytes += png.length;
    for (const [oldest, { length }] of this.#cache) {
      if (this.#cachedBytes <= CACHE_BYTES) return;
      this.#cache.delete(oldest);
      this.#cachedBytes -= length;
    }
  }
}
