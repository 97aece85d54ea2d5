import { basename } from 'node:path';
import type { GeneratorContext } from '../../core/effect.ts';
import { messageOf } from '../../core/errors.ts';
import type { Look } from '../../media/footage/clip.ts';
import { Reel } from '../../media/footage/reel.ts';
import { listImages } from '../../media/images/folder.ts';

/** Keeps the next slide loaded. The folder is read anew for each, so images can come and go while it plays. */
export class SlideTray {
  /** Resolves when there is a `next` slide or a `failure`. */
  loaded: Promise<void>;
  next: Reel | undefined;
  /** Why there is no next slide. */
  failure: string | undefined;
  /** Why an image is passed over. */
  note: string | undefined;
  readonly #list: () => Promise<string[]>;
  readonly #look: Look;
  readonly #lifetime: AbortSignal;
  /** By path. */
  readonly #faults = new Map<string, string>();
  #lastPath = '';
  #lastIndex = -1;

  constructor(name: string, prefix: string, look: Look, { host, lifetime }: GeneratorContext) {
    this.#look = look;
    this.#lifetime = lifetime;
    this.#list = async () => {
      const paths = await listImages(await host.files.find(name), prefix);
      if (paths.length > 0) return paths;
      throw new Error(`${basename(name)} has no images${prefix && ` whose names start with "${prefix}"`}`);
    };
    this.loaded = this.#load();
  }

  /** Lets go of `next`, and loads the one after it. */
  advance(): void {
    this.next = undefined;
    this.failure = undefined;
    this.loaded = this.#load();
  }

  async #load(): Promise<void> {
    try {
      const paths = await this.#list();
      for (const path of this.#faults.keys()) if (!paths.includes(path)) this.#faults.delete(path);
      // If the last image has been deleted, its follower has moved into its place.
      const first = paths.indexOf(this.#lastPath) + 1 || Math.max(0, this.#lastIndex);
      for (let tried = 0; tried < paths.length && !this.next && !this.#lifetime.aborted; tried++) {
        this.#lastIndex = (first + tried) % paths.length;
        this.#lastPath = paths[this.#lastIndex]!;
        this.next = await this.#open(this.#lastPath);
      }
      const [fault] = this.#faults.values();
      if (this.next) this.note = fault && `${fault}; it is left out`;
      else this.failure = fault;
    } catch (error) {
      this.failure = messageOf(error);
    }
  }

  async #open(path: string): Promise<Reel | undefined> {
    const reel = new Reel(Promise.resolve({ kind: 'image', path }), this.#look, this.#lifetime);
    await reel.ready();
    this.#faults.delete(path);
    if (!reel.fault) return reel;
    this.#faults.set(path, reel.fault.cause);
    reel.close();
    return undefined;
  }
}
