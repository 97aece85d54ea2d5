import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';

const recordSchema = z.object({
  playing: z.enum(['stored', 'last-good', 'safe']),
  /** How many there were in a row, each soon after the one before. */
  crashes: z.int(),
});

export type CrashRecord = z.output<typeof recordSchema>;

/**
 * Carries the count of crashes from one control process to the next. The file exists while a process runs, so one that
 * is found at the start tells of a crash. Its folder is in memory: a power cut is no crash, and wears no card.
 * Without a folder, nothing is carried.
 */
export class CrashRecordFile {
  readonly #path: string | undefined;

  constructor(folder: string | undefined) {
    this.#path = folder && join(folder, 'crashes.json');
  }

  read(): CrashRecord | undefined {
    try {
      return this.#path ? recordSchema.parse(JSON.parse(readFileSync(this.#path, 'utf8'))) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Synchronous, because the next thing that this process does may be its last. */
  write(record: CrashRecord): void {
    try {
      if (this.#path) writeFileSync(this.#path, JSON.stringify(record));
    } catch {
      // The show matters more than the count.
    }
  }

  remove(): void {
    if (this.#path) rmSync(this.#path, { force: true });
  }
}
