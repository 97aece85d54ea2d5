import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { parseJson } from '../core/json.ts';
import { Listeners } from '../core/listeners.ts';
import { Queue } from '../core/queue.ts';
import { formatJson } from '../show/format.ts';
import { DurableFile } from '../show/store/durable.ts';
import { parseSettings, type Settings } from './settings.ts';

/** The file holds passwords. */
const OWNER_ONLY = 0o600;

/** `settings.json`, and who wants to hear of its changes. */
export class SettingsStore {
  /** Those who may refuse new settings, by throwing, for what the schema cannot know. */
  readonly checks = new Listeners<Settings>();
  readonly changes = new Listeners<Settings>();
  readonly #file: DurableFile;
  readonly #queue = new Queue();
  #current: Settings;

  private constructor(file: DurableFile, current: Settings) {
    this.#file = file;
    this.#current = current;
  }

  /** A box without an id gets one by chance, and keeps it. `problem` says if the file was damaged. */
  static async open(dataDir: string): Promise<{ store: SettingsStore; problem?: string }> {
    const file = new DurableFile(join(dataDir, 'settings.json'), OWNER_ONLY);
    const freshId = `wall-${randomBytes(3).toString('hex')}`;
    const { value, problem } = await file.read((bytes) => parseSettings(parseJson(bytes), freshId));
    const settings = value ?? parseSettings({}, freshId);
    // On a full or read-only disk the show still starts, and storing the state reports the cause.
    if (settings.id === freshId) await file.writeBoth(formatJson(settings)).catch(() => {});
    return { store: new SettingsStore(file, settings), problem };
  }

  get current(): Settings {
    return this.#current;
  }

  /** `change` gets the latest settings and returns the new ones, which are checked. Resolves once they are on the disk. */
  update(change: (settings: Settings) => unknown): Promise<Settings> {
    return this.#queue.run(async () => {
      const settings = parseSettings(change(this.#current), this.#current.id);
      this.checks.emit(settings);
      // A damaged file must not bring back a password or token that was withdrawn.
      await this.#file.writeBoth(formatJson(settings));
      this.#current = settings;
      this.changes.emit(settings);
      return settings;
    });
  }
}
