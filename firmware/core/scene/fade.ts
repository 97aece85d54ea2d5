import { mix } from '../mixer.ts';
import { Picture } from '../picture.ts';
import { SLACK } from '../time.ts';
import type { Studio } from './studio.ts';

/** The scene fade: the last picture freezes and dies away over the new scene, which runs at full level at once. */
export class Fade {
  readonly #frozen: Picture;
  readonly #out: Picture;
  #seconds = 0;
  #startSeconds: number | undefined;
  #last: Picture;

  constructor(studio: Studio, lifetime: AbortSignal) {
    this.#frozen = new Picture(studio.heap, studio.matrix, lifetime);
    this.#out = new Picture(studio.heap, studio.matrix, lifetime);
    this.#last = studio.black;
  }

  /** Call before the picture that is fading out is disposed of. With 0 seconds the change is a cut. */
  start(seconds: number): void {
    this.#frozen.copy(this.#last);
    this.#last = this.#frozen;
    this.#seconds = seconds;
    this.#startSeconds = undefined;
  }

  /** Call before the running picture is replaced by an edit of itself. A fade that is under way goes on. */
  hold(): void {
    this.#out.copy(this.#last);
    this.#last = this.#out;
  }

  apply(picture: Picture, seconds: number): Picture {
    this.#startSeconds ??= seconds;
    const elapsed = seconds - this.#startSeconds + SLACK;
    this.#last = picture;
    if (elapsed < this.#seconds) {
      mix('progressive', this.#out, this.#frozen, picture, 127 + Math.floor((128 * elapsed) / this.#seconds));
      this.#last = this.#out;
    }
    return this.#last;
  }
}
