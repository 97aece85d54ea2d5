import { ChaseRun, type ChaseTarget, chaseFault } from './chase.ts';
import type { Command } from './command.ts';
import { Refusal } from './errors.ts';
import type { Random } from './random.ts';
import { Deck } from './scene/deck.ts';
import type { Stage } from './scene/stage.ts';
import { type Chase, findNamed, type Scene, type Show, type Side, scenesForRandomStep } from './show.ts';
import type { Strobe } from './strobe.ts';

function find<Item extends Scene | Chase>(
  key: 'scene' | 'chase',
  items: readonly Item[],
  reference: string | number,
): Item {
  const item = findNamed(items, reference);
  if (item) return item;
  const expected = items.length === 0 ? 'the show has none' : `expected a name or a number from 1 to ${items.length}`;
  throw new Refusal(`${key}: there is no ${key} ${JSON.stringify(reference)}; ${expected}`);
}

/** Decides which scenes are on the stage: by command, or by a chase. */
export class Sequencer {
  readonly deck: Deck;
  readonly #stage: Stage;
  readonly #strobe: Strobe;
  readonly #random: Random;
  #show: Show;
  #run: ChaseRun | undefined;

  constructor(show: Show, stage: Stage, strobe: Strobe, random: Random) {
    this.deck = new Deck(stage);
    this.#show = show;
    this.#stage = stage;
    this.#strobe = strobe;
    this.#random = random;
    this.deck.restart(show.scenes);
  }

  get chase(): Chase | undefined {
    return this.#run?.chase;
  }

  /** Checks the keys that choose what plays, and returns the function that carries them out. */
  plan(command: Command, fadeSeconds: number): () => void {
    const choices = (['scene', 'step', 'picture'] as const).filter((key) => command[key] !== undefined);
    if (choices.length > 1) throw new Refusal(`${choices.join(' and ')}: expected only one of them`);
    if (command.side && choices.length === 0) throw new Refusal('side: expected scene, step or picture with it');
    const scene = this.#chosenScene(command);
    const chase = command.chase == null ? undefined : find('chase', this.#show.chases, command.chase);
    const fault = chase && chaseFault(chase);
    if (fault) throw new Refusal(`chase: ${fault}`);
    return () => {
      if (choices.length > 0 || command.chase !== undefined) this.stopChase();
      if (scene) this.deck.cue(scene, command.side).take(fadeSeconds);
      if (command.picture) this.deck.draft(command.picture, command.side);
      if (chase) this.#run = new ChaseRun(chase, this.#chaseTarget);
    };
  }

  /** Keeps up with an edit of the show. A chase runs on if it is still there, even under a new name. */
  follow(show: Show): void {
    const before = this.#show;
    this.#show = show;
    this.deck.follow(before.scenes, show.scenes);
    const running = this.chase;
    if (!running) return;
    const inItsPlace = show.chases[before.chases.indexOf(running)];
    const isRenamed = inItsPlace?.steps.length === running.steps.length && !findNamed(before.chases, inItsPlace.name);
    const chase = show.chases.find(({ name }) => name === running.name) ?? (isRenamed ? inItsPlace : undefined);
    if (chase && !chaseFault(chase)) this.#run?.follow(chase);
    else this.stopChase();
  }

  tick(seconds: number): void {
    this.#stage.tick(seconds);
    this.#run?.tick(seconds);
    if (this.#run?.finished) this.stopChase();
    // An autofade that a step has just begun counts from this frame.
    this.#stage.tick(seconds);
  }

  stopChase(): void {
    this.#run?.dropCues();
    this.#run = undefined;
  }

  #chosenScene({ scene, step, side }: Command): Scene | undefined {
    const { scenes } = this.#show;
    if (scene !== undefined) return find('scene', scenes, scene);
    if (!step) return undefined;
    if (scenes.length === 0) throw new Refusal('step: the show has no scenes');
    const current = (side && this.deck.scenes[side]) ?? this.deck.latest;
    const index = current ? scenes.indexOf(current) : -1;
    return step === 'next' ? scenes[(index + 1) % scenes.length] : scenes.at(Math.max(index, 0) - 1);
  }

  /** What is playing already is picked only for want of another. */
  #randomScene(side: Side | undefined): Scene | undefined {
    const suitable = scenesForRandomStep(this.#show.scenes, side);
    const playing = [this.deck.ownerOf('left'), this.deck.ownerOf('right')];
    const fresh = suitable.filter((scene) => !playing.includes(scene));
    const pool = fresh.length > 0 ? fresh : suitable;
    return pool[this.#random.below(pool.length)];
  }

  readonly #chaseTarget: ChaseTarget = {
    cue: (step) => {
      if (!('fade' in step)) return undefined;
      const scene = 'scene' in step ? findNamed(this.#show.scenes, step.scene) : this.#randomScene(step.side);
      return scene && this.deck.cue(scene, step.side);
    },
    set: (step) => {
      if ('strobe' in step) this.#strobe.value = step.strobe;
      if (!('crossfader' in step)) return;
      this.#stage.mix = step.mix ?? this.#stage.mix;
      this.#stage.moveCrossfader(step.crossfader, step.autofade ? this.#show.master.autofade : 0);
    },
  };
}
