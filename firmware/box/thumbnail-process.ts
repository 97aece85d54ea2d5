import { type ChildProcess, fork } from 'node:child_process';
import { Queue } from '../core/queue.ts';
import { entryPath } from '../hal/package-paths.ts';
import type { ThumbnailJob } from './thumbnail-render.ts';

/** It holds a second copy of all effects, so it ends as soon as a page has its pictures. */
const IDLE_MS = 1500;
const LONGEST_JOB_MS = 60_000;

/** Starts the thumbnail process when there is work for it, and gives it one job at a time. */
export class ThumbnailProcess {
  readonly #jobs = new Queue();
  #child: ChildProcess | undefined;
  #idle: NodeJS.Timeout | undefined;

  /** Resolves with a PNG, or with `undefined` if the job was no longer wanted when its turn came, or was cut short. */
  render(job: ThumbnailJob, wanted: AbortSignal): Promise<Uint8Array | undefined> {
    return this.#jobs.run(async () => (wanted.aborted ? undefined : this.#run(job)));
  }

  stop(): void {
    clearTimeout(this.#idle);
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
  }

  #run(job: ThumbnailJob): Promise<Uint8Array | undefined> {
    clearTimeout(this.#idle);
    const child = this.#child?.connected ? this.#child : this.#spawn();
    return new Promise((resolve) => {
      const watchdog = setTimeout(() => this.stop(), LONGEST_JOB_MS);
      const end = (png?: Uint8Array): void => {
        clearTimeout(watchdog);
        child.off('message', end).off('close', fail);
        // Unlike a signal, this lets it end its own decoders.
        this.#idle = setTimeout(() => child.connected && child.disconnect(), IDLE_MS).unref();
        resolve(png);
      };
      const fail = (): void => end();
      child.on('message', end).on('close', fail).send(job);
    });
  }

  #spawn(): ChildProcess {
    // `close` follows any error that matters.
    this.#child = fork(entryPath('thumbnail'), { serialization: 'advanced', execArgv: [] }).on('error', () => {});
    return this.#child;
  }
}
