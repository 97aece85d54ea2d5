/** Files that are whole after a power cut at any instant. */
import { mkdir, open, readFile, rename, rm } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { codeOf, messageOf } from '../../core/errors.ts';
import { Queue } from '../../core/queue.ts';

export function ignoreMissing(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT') throw error;
}

/** A rename is on the disk only once its folder is. */
export async function syncFolder(folder: string): Promise<void> {
  // Windows cannot open a folder, and needs no such step.
  if (process.platform === 'win32') return;
  const handle = await open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}

async function writeAndSync(path: string, data: string | Uint8Array, mode: number): Promise<void> {
  const handle = await open(path, 'w', mode);
  try {
    await handle.writeFile(data);
    await handle.sync();
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  } finally {
    await handle.close();
  }
}

export interface Reading<Value> {
  /** `undefined` if there is no good copy. */
  readonly value: Value | undefined;
  /** Set if a damaged file was found. */
  readonly problem?: string;
}

/** One file with its previous copy. Writes happen in the order in which they were asked for. */
export class DurableFile {
  readonly path: string;
  readonly #previous: string;
  readonly #mode: number;
  readonly #writes = new Queue();

  constructor(path: string, mode = 0o644) {
    this.path = path;
    this.#previous = `${path}.previous`;
    this.#mode = mode;
  }

  /** The file, or else its previous copy. What `parse` refuses is set aside under another name, never deleted. */
  async read<Value>(parse: (bytes: Uint8Array) => Value): Promise<Reading<Value>> {
    let problem: string | undefined;
    for (const path of [this.path, this.#previous]) {
      try {
        const bytes = await readFile(path).catch(ignoreMissing);
        if (bytes) return { value: parse(bytes), problem: problem && `${problem}; its last good copy is in use` };
      } catch (error) {
        const aside = `${path}.damaged-${new Date().toISOString().replace(/\D/g, '')}`;
        const outcome = await rename(path, aside).then(
          () => `was set aside as ${basename(aside)}`,
          () => 'was passed over',
        );
        problem ??= `${basename(path)} is damaged (${messageOf(error).split('\n')[0]}) and ${outcome}`;
      }
    }
    return { value: undefined, problem };
  }

  /** Resolves when the data is on the disk. If it rejects, the file is as it was. */
  write(data: string | Uint8Array): Promise<void> {
    return this.#writes.run(() => this.#replace(data));
  }

  /** Writes the file and its previous copy alike, for data whose older versions must not come back. */
  async writeBoth(data: string): Promise<void> {
    await this.write(data);
    await this.write(data);
  }

  /** Between the two renames only the previous copy exists, and `read` takes that. */
  async #replace(data: string | Uint8Array): Promise<void> {
    const folder = dirname(this.path);
    const fresh = `${this.path}.new`;
    await mkdir(folder, { recursive: true });
    await writeAndSync(fresh, data, this.#mode);
    await rename(this.path, this.#previous).catch(ignoreMissing);
    await rename(fresh, this.path);
    await syncFolder(folder);
  }
}
