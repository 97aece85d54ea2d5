import { join } from 'node:path';
import * as z from 'zod';
import type { Command } from '../../core/command.ts';
import { commandSchema } from '../../core/command.ts';
import { parseJson } from '../../core/json.ts';
import { validate } from '../../core/validate.ts';
import { formatJson } from '../format.ts';
import { DurableFile, type Reading } from './durable.ts';

/** A turning knob or a busy broker costs the card one write in this time. */
const BATCH_MS = 2000;

const stateSchema = z.object({ commands: z.array(commandSchema) });

/** The last state, as the commands that bring it back. */
export class StateStore {
  readonly #file: DurableFile;
  readonly #failed: (error: unknown) => void;
  #wanted = '';
  #written = '';
  #timer: NodeJS.Timeout | undefined;
  #writing: Promise<void> | undefined;

  /** `failed` hears of each batched write: with its error, or with `undefined` when it went well. */
  constructor(dataDir: string, failed: (error: unknown) => void) {
    this.#file = new DurableFile(join(dataDir, 'state.json'));
    this.#failed = failed;
  }

  load(): Promise<Reading<Command[]>> {
    return this.#file.read((bytes) => {
      const { commands } = validate(stateSchema, parseJson(bytes));
      this.#wanted = this.#written = formatJson({ commands });
      return commands;
    });
  }

  /** Has the state written soon, if it differs from what is on the disk. */
  note(commands: readonly Command[]): void {
    this.#wanted = formatJson({ commands });
    if (this.#wanted !== this.#written) this.#timer ??= setTimeout(() => this.flush(), BATCH_MS).unref();
  }

  /** Resolves when the state that was noted last is on the disk, or has failed to get there. */
  async flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    // A write that is under way may hold an older state. All who wait for it share the next one.
    await this.#writing;
    if (this.#wanted !== this.#written) this.#writing ??= this.#write(this.#wanted);
    await this.#writing;
  }

  async #write(text: string): Promise<void> {
    try {
      await this.#file.write(text);
      this.#written = text;
      this.#failed(undefined);
    } catch (error) {
      this.#failed(error);
    } finally {
      this.#writing = undefined;
    }
  }
}
