import { sameData } from '../same-data.ts';
import { findNamed, type MixerSpec, type PictureSpec, type Scene, SIDES, type Side } from '../show.ts';
import { asRoot, type Cue, type Stage } from './stage.ts';
import { NOTHING } from './tree.ts';

/** The scene of an edited list that stands for this one: by its name, or else a new name with the same picture. */
function successorOf(scene: Scene, before: readonly Scene[], after: readonly Scene[]): Scene | undefined {
  const sameName = after.find((candidate) => candidate.name === scene.name);
  if (sameName) return sameName;
  const oldNames = new Set(before.map(({ name }) => name));
  return after.find((candidate) => !oldNames.has(candidate.name) && sameData(candidate.picture, scene.picture));
}

const rootOf = (scene: Scene): MixerSpec => asRoot(scene.picture, scene.half);
const sideOf = (root: MixerSpec, side: Side): PictureSpec => (side === 'left' ? root.a : root.b);

/** Puts stored scenes on the stage, and knows which of them are there. */
export class Deck {
  /** The scene that was started last. */
  latest: Scene | undefined;
  readonly scenes: Record<Side | 'base', Scene | undefined> = { base: undefined, left: undefined, right: undefined };
  /** Whether the stage holds a picture from the editor. */
  #hasDraft = false;
  readonly #stage: Stage;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  cue(scene: Scene, side?: Side): Cue {
    const cue = side ? this.#stage.cueSide(side, scene.picture) : this.#stage.cueWhole(rootOf(scene));
    return {
      drop: cue.drop,
      take: (fadeSeconds) => {
        cue.take(fadeSeconds);
        this.#note(scene, side);
      },
    };
  }

  /** Plays a picture that is not stored. */
  draft(picture: PictureSpec, side?: Side): void {
    if (side) this.#stage.edit(side, picture);
    else this.#editWhole(asRoot(picture));
    this.#note(undefined, side);
    this.#hasDraft = true;
  }

  /** Keeps up with an edit of the scene list. If nothing that played is left, the first scene starts. */
  follow(before: readonly Scene[], after: readonly Scene[]): void {
    const old = { ...this.scenes };
    for (const place of ['base', ...SIDES] as const)
      this.scenes[place] = old[place] && successorOf(old[place], before, after);
    const { base, left, right } = this.scenes;
    this.latest = (this.latest && successorOf(this.latest, before, after)) ?? base ?? left ?? right;
    if (!this.latest && !this.#hasDraft) {
      this.restart(after);
      return;
    }
    for (const side of SIDES) {
      const onSide = this.scenes[side];
      if (onSide) {
        if (!sameData(onSide.picture, old[side]?.picture)) this.#stage.edit(side, onSide.picture);
      } else if (old[side]) {
        this.#stage.edit(side, NOTHING);
      } else if (old.base && !sameData(base, old.base) && !this.#hasDraft) {
        this.#stage.edit(side, base ? sideOf(rootOf(base), side) : NOTHING);
      }
    }
    if (base && old.base) this.#followMainMixer(rootOf(old.base), rootOf(base));
  }

  /** Plays the first scene, or black if there is none. */
  restart(scenes: readonly Scene[]): void {
    const first = findNamed(scenes, 1);
    this.#stage.cueWhole(first ? rootOf(first) : asRoot(NOTHING)).take(0);
    this.#note(first, undefined);
  }

  /** The scene that a side's generators belong to. */
  ownerOf(side: Side): Scene | undefined {
    return this.scenes[side] ?? this.scenes.base;
  }

  #note(scene: Scene | undefined, side: Side | undefined): void {
    this.latest = scene;
    if (side) {
      this.scenes[side] = scene;
    } else {
      Object.assign(this.scenes, { base: scene, left: undefined, right: undefined });
      this.#hasDraft = false;
    }
  }

  #editWhole(root: MixerSpec): void {
    for (const side of SIDES) this.#stage.edit(side, sideOf(root, side));
    this.#stage.mix = root.mix;
    this.#stage.moveCrossfader(root.fader);
  }

  /** A crossfader that was moved by hand stays where it is, unless the edit moved it too. */
  #followMainMixer(before: MixerSpec, after: MixerSpec): void {
    if (before.mix !== after.mix) this.#stage.mix = after.mix;
    if (before.fader !== after.fader) this.#stage.moveCrossfader(after.fader);
  }
}
