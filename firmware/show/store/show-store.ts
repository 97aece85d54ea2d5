import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { Refusal } from '../../core/errors.ts';
import { parseJson } from '../../core/json.ts';
import { LIMITS } from '../../core/limits.ts';
import type { Show } from '../../core/show.ts';
import { validate } from '../../core/validate.ts';
import { formatJson } from '../format.ts';
import { readShow, readShowFile } from '../read.ts';
import { DurableFile, ignoreMissing, type Reading } from './durable.ts';

/** How many replaced shows are kept. */
const SHELF_SIZE = 10;

const originSchema = z.object({ folder: z.string().nullable() });

/** The show in the data folder, the folder that it came from, and the shows that it replaced. */
export class ShowStore {
  readonly #file: DurableFile;
  readonly #origin: DurableFile;
  readonly #shelf: string;

  constructor(dataDir: string) {
    this.#file = new DurableFile(join(dataDir, 'show.json'));
    this.#origin = new DurableFile(join(dataDir, 'origin.json'));
    this.#shelf = join(dataDir, 'replaced');
  }

  load(): Promise<Reading<Show>> {
    return this.#file.read((bytes) => readShow(bytes).show);
  }

  async save(show: Show): Promise<void> {
    const bytes = Buffer.from(formatJson(show));
    // With its defaults filled in, a show can outgrow what could be read back.
    if (bytes.length > LIMITS.showBytes) {
      throw new Refusal(`the show is larger than the limit of ${LIMITS.showBytes / 2 ** 20} MB`, 'too-large');
    }
    await this.#file.write(bytes);
  }

  /** The folder of the file that the show was opened from. Its scripts and media are looked for there first. */
  async origin(): Promise<string | undefined> {
    const { value } = await this.#origin.read((bytes) => validate(originSchema, parseJson(bytes)));
    return value?.folder ?? undefined;
  }

  saveOrigin(folder: string): Promise<void> {
    return this.#origin.write(formatJson({ folder }));
  }

  /** Keeps a show that is about to be replaced by another. */
  async shelve(show: Show): Promise<void> {
    const numbers = await this.#shelved();
    await new DurableFile(this.#shelfPath((numbers.at(-1) ?? 0) + 1)).write(formatJson(show));
    for (const number of numbers.slice(0, 1 - SHELF_SIZE)) await rm(this.#shelfPath(number));
  }

  /** The show that was replaced last. */
  async lastShelved(): Promise<Show | undefined> {
    const last = (await this.#shelved()).at(-1);
    return last === undefined ? undefined : (await readShowFile(this.#shelfPath(last))).show;
  }

  #shelfPath(number: number): string {
    return join(this.#shelf, `show-${number}.json`);
  }

  async #shelved(): Promise<number[]> {
    const names = (await readdir(this.#shelf).catch(ignoreMissing)) ?? [];
    return names.flatMap((name) => /^show-(\d+)\.json$/.exec(name)?.slice(1).map(Number) ?? []).sort((a, b) => a - b);
  }
}
