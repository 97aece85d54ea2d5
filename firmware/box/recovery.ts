/** After crashes in a row: the last show that played steadily, and if that fails too, a safe mode. */
import { join } from 'node:path';
import { messageOf } from '../core/errors.ts';
import { Queue } from '../core/queue.ts';
import { sameData } from '../core/same-data.ts';
import type { Show } from '../core/show.ts';
import { formatJson } from '../show/format.ts';
import { readShow } from '../show/read.ts';
import { parseShow, SHOW_FORMAT, SHOW_VERSION } from '../show/schema.ts';
import { DurableFile } from '../show/store/durable.ts';
import type { ShowStore } from '../show/store/show-store.ts';
import type { Box } from './box.ts';
import { type CrashRecord, CrashRecordFile } from './recovery-record.ts';
import type { Opening } from './startup.ts';

const CRASHES_IN_A_ROW = 5;
/** A show that crashes less often than this is better restarted than replaced. */
const CALM_MS = 60_000;
/** A show is good once it has played for so long with no crash and no edit. */
const STEADY_MS = 300_000;

const KEPT = 'The show is kept as a replaced show, and is tried again at the next start unless you change this one';
const PROBLEMS = {
  stored: undefined,
  'last-good': `The show crashed ${CRASHES_IN_A_ROW} times in a row, so the last one that worked is playing. ${KEPT}`,
  safe: `Safe mode: the show crashed ${CRASHES_IN_A_ROW} times in a row, so an empty one is playing. ${KEPT}`,
};

export type Watched = Pick<Box, 'show' | 'onShow' | 'play' | 'report' | 'log'> & {
  engine: Pick<Box['engine'], 'crashes'>;
};

export class Recovery {
  readonly #shows: ShowStore;
  readonly #file: CrashRecordFile;
  readonly #lastGood: DurableFile;
  readonly #steps = new Queue();
  #record: CrashRecord = { playing: 'stored', crashes: 0 };
  #standIn: Show | undefined;
  #calm: NodeJS.Timeout | undefined;
  #steady: NodeJS.Timeout | undefined;

  /** `runDir` is emptied at boot. With it, crashes of the control process count as well as the engine's. */
  constructor(dataDir: string, shows: ShowStore, runDir: string | undefined) {
    this.#shows = shows;
    this.#file = new CrashRecordFile(runDir);
    this.#lastGood = new DurableFile(join(dataDir, 'last-good-show.json'));
  }

  /** The inputs may be what crashes, so a process that starts in safe mode leaves them off. */
  get isSafeMode(): boolean {
    return this.#record.playing === 'safe';
  }

  /** Call it before the stored show is read, which may be what crashes. Returns what plays in its place, if anything. */
  async open(): Promise<Opening | undefined> {
    const left = this.#file.read();
    if (left) this.#record = left;
    await (left ? this.#countCrash() : this.#note({}));
    if (this.#record.playing === 'stored') return undefined;
    const origin = await this.#shows.origin();
    return { show: await this.#takeStandIn(), notes: [], origin, isSame: true, keep: async () => undefined };
  }

  /** Call it before the box starts, because an engine that always crashes never lets that finish. */
  watch(box: Watched): void {
    const tell = (): void => box.report('recovery', PROBLEMS[this.#record.playing]);
    const step = (work: () => Promise<void>): void =>
      void this.#steps.run(work).catch((error) => box.log.warn(`Crash recovery: ${messageOf(error)}`));
    const startTimers = (): void => {
      this.#stopTimers();
      this.#calm = setTimeout(() => this.#note({ crashes: 0 }), CALM_MS).unref();
      this.#steady = setTimeout(() => step(() => this.#keepAsGood(box.show())), STEADY_MS).unref();
    };
    box.engine.crashes.add(() => {
      startTimers();
      step(async () => {
        if (!(await this.#countCrash())) return;
        const show = await this.#takeStandIn();
        tell();
        // Not as a fresh show: a wall that was off or dimmed stays so.
        await box.play(show, false);
      });
    });
    box.onShow((show) => {
      if (show === this.#standIn) return;
      this.#note({ playing: 'stored', crashes: 0 });
      tell();
      startTimers();
    });
    tell();
    startTimers();
  }

  async stop(): Promise<void> {
    this.#stopTimers();
    await this.#steps.run(async () => this.#file.remove());
  }

  #stopTimers(): void {
    clearTimeout(this.#calm);
    clearTimeout(this.#steady);
  }

  #note(change: Partial<CrashRecord>): void {
    this.#record = { ...this.#record, ...change };
    this.#file.write(this.#record);
  }

  /** Returns whether it is time for another show. */
  async #countCrash(): Promise<boolean> {
    const { playing, crashes } = this.#record;
    if (playing === 'safe' || crashes + 1 < CRASHES_IN_A_ROW) {
      this.#note({ crashes: crashes + 1 });
      return false;
    }
    // Noted first, so that if reading the shows is what crashes, the next process reads none.
    this.#note({ playing: 'safe', crashes: 0 });
    if (playing === 'last-good') return true;
    const [{ value: stored }, good] = await Promise.all([this.#shows.load(), this.#readLastGood()]);
    // An edit of the stand-in would overwrite the stored show. On a full disk it still has its previous copy.
    await this.#shelve(stored).catch(() => {});
    if (good && !sameData(good, stored)) this.#note({ playing: 'last-good' });
    return true;
  }

  async #shelve(show: Show | undefined): Promise<void> {
    if (show && !sameData(show, await this.#shows.lastShelved())) await this.#shows.shelve(show);
  }

  async #takeStandIn(): Promise<Show> {
    const good = this.#record.playing === 'last-good' ? await this.#readLastGood() : undefined;
    this.#standIn =
      good ?? parseShow({ format: SHOW_FORMAT, version: SHOW_VERSION, matrix: { width: 16, height: 16 } });
    return this.#standIn;
  }

  async #readLastGood(): Promise<Show | undefined> {
    return (await this.#lastGood.read((bytes) => readShow(bytes).show)).value;
  }

  async #keepAsGood(show: Show): Promise<void> {
    if (this.#record.playing !== 'stored' || sameData(show, await this.#readLastGood())) return;
    await this.#lastGood.write(formatJson(show));
  }
}
