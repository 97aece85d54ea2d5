import type { Notice } from './command.ts';
import { Picture } from './picture.ts';
import { GeneratorNode } from './scene/generator-node.ts';
import type { Studio } from './scene/studio.ts';
import { JINX_FPS, SLACK } from './time.ts';

const FULL_LEVEL = 128;
/** The show is dimmed behind a notice, so that it can be read on any picture. */
const BACKGROUND_LEVEL = 40;

/** The text of a `notify` command, shown over whatever plays until its time is up. */
export class NoticeBoard {
  readonly #studio: Studio;
  readonly #out: Picture;
  #shown: { notice: Notice; node: GeneratorNode; startSeconds?: number } | undefined;

  constructor(studio: Studio, lifetime: AbortSignal) {
    this.#studio = studio;
    this.#out = new Picture(studio.heap, studio.matrix, lifetime);
    lifetime.addEventListener('abort', () => this.show(null));
  }

  get notice(): Notice | null {
    return this.#shown?.notice ?? null;
  }

  get generator(): GeneratorNode | undefined {
    return this.#shown?.node;
  }

  show(notice: Notice | null): void {
    this.#shown?.node.dispose();
    this.#shown = undefined;
    const effect = this.#studio.catalog.notice;
    if (!notice?.text || !effect) return;
    const spec = { effect: effect.id, speed: JINX_FPS, invert: false, ...notice };
    this.#shown = { notice, node: new GeneratorNode(spec, effect, this.#studio) };
  }

  over(picture: Picture, seconds: number): Picture {
    const shown = this.#shown;
    if (!shown) return picture;
    shown.startSeconds ??= seconds;
    if (seconds - shown.startSeconds + SLACK >= shown.notice.seconds) {
      this.show(null);
      return picture;
    }
    this.#studio.heap.kernels.outline(this.#out, shown.node.render(seconds), FULL_LEVEL, picture, BACKGROUND_LEVEL);
    return this.#out;
  }
}
