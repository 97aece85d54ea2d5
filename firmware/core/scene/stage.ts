import { mix } from '../mixer.ts';
import { Picture } from '../picture.ts';
import { isMixer, type MixerSpec, type MixMode, type PictureSpec, type Side } from '../show.ts';
import { Fade } from './fade.ts';
import type { GeneratorNode } from './generator-node.ts';
import type { Studio } from './studio.ts';
import { NOTHING, Tree } from './tree.ts';

/** A picture that is loaded and waits for its moment. It is either taken or dropped. */
export interface Cue {
  take(fadeSeconds: number): void;
  drop(): void;
}

/** A whole picture as the main mixer with its two sides. A lone generator or half scene plays on the left. */
export function asRoot(picture: PictureSpec, half = false): MixerSpec {
  return isMixer(picture) && !half ? picture : { mix: 'progressive', fader: 0, a: picture, b: NOTHING };
}

interface Slot {
  tree: Tree;
  readonly fade: Fade;
}

/** What is playing: the main mixer, whose fader is the crossfader, and the two sides that feed it. */
export class Stage {
  mix: MixMode = 'progressive';
  readonly #studio: Studio;
  readonly #slots: Record<Side, Slot>;
  readonly #fade: Fade;
  readonly #out: Picture;
  #fader = 0;
  #autofade: { from: number; to: number; perSecond: number; startSeconds?: number } | undefined;

  constructor(studio: Studio, lifetime: AbortSignal) {
    const emptySlot = (): Slot => ({ tree: new Tree(NOTHING, studio), fade: new Fade(studio, lifetime) });
    this.#studio = studio;
    this.#slots = { left: emptySlot(), right: emptySlot() };
    this.#fade = new Fade(studio, lifetime);
    this.#out = new Picture(studio.heap, studio.matrix, lifetime);
    lifetime.addEventListener('abort', () => {
      for (const slot of Object.values(this.#slots)) slot.tree.dispose();
    });
  }

  get crossfader(): number {
    return this.#fader;
  }

  /** `sweepSeconds` is the time from one end to the other. With 0 the fader jumps. */
  moveCrossfader(to: number, sweepSeconds = 0): void {
    this.#autofade = sweepSeconds > 0 ? { from: this.#fader, to, perSecond: 255 / sweepSeconds } : undefined;
    if (!this.#autofade) this.#fader = to;
  }

  cueWhole(root: MixerSpec): Cue {
    const sides = [this.cueSide('left', root.a), this.cueSide('right', root.b)];
    return {
      take: (fadeSeconds) => {
        this.#fade.start(fadeSeconds);
        for (const side of sides) side.take(0);
        this.mix = root.mix;
        this.moveCrossfader(root.fader);
      },
      drop: () => {
        for (const side of sides) side.drop();
      },
    };
  }

  cueSide(side: Side, picture: PictureSpec): Cue {
    const slot = this.#slots[side];
    const tree = new Tree(picture, this.#studio);
    return {
      take: (fadeSeconds) => {
        slot.fade.start(fadeSeconds);
        slot.tree.dispose();
        slot.tree = tree;
      },
      drop: () => tree.dispose(),
    };
  }

  /** Changes one side in place: generators that stay the same run on. */
  edit(side: Side, picture: PictureSpec): void {
    const slot = this.#slots[side];
    const old = slot.tree;
    slot.fade.hold();
    slot.tree = new Tree(picture, this.#studio, old);
    old.dispose();
  }

  generators(side: Side): readonly GeneratorNode[] {
    return this.#slots[side].tree.generators;
  }

  /** Moves the crossfader on. Comes before `render`, and before any change that is due at that time. */
  tick(seconds: number): void {
    const move = this.#autofade;
    if (!move) return;
    move.startSeconds ??= seconds;
    const way = Math.min(Math.abs(move.to - move.from), Math.round((seconds - move.startSeconds) * move.perSecond));
    this.#fader = move.from + Math.sign(move.to - move.from) * way;
    if (this.#fader === move.to) this.#autofade = undefined;
  }

  render(seconds: number): Picture {
    const { left, right } = this.#slots;
    const a = left.fade.apply(left.tree.render(seconds), seconds);
    const b = right.fade.apply(right.tree.render(seconds), seconds);
    mix(this.mix, this.#out, a, b, this.#fader);
    return this.#fade.apply(this.#out, seconds);
  }

  /** `path` is the way from the main mixer, such as `ab` for the second input of the left side. */
  renderPart(path: string, seconds: number): Picture | undefined {
    if (!/^[ab]/.test(path)) return undefined;
    return this.#slots[path[0] === 'a' ? 'left' : 'right'].tree.renderPart(path.slice(1), seconds);
  }
}
