import type { Command } from './command.ts';
import type { Catalog } from './effect.ts';
import { Heap } from './heap.ts';
import type { Host } from './host.ts';
import { MasterLevels } from './master.ts';
import { NoticeBoard } from './notice.ts';
import { Picture } from './picture.ts';
import { Random } from './random.ts';
import type { GeneratorNode } from './scene/generator-node.ts';
import { Stage } from './scene/stage.ts';
import type { Studio } from './scene/studio.ts';
import { Sequencer } from './sequencer.ts';
import { type Matrix, type Show, SIDES } from './show.ts';
import type { PlayerState } from './state.ts';
import { Strobe } from './strobe.ts';
import { VarStore } from './vars.ts';

export interface PlayerOptions {
  readonly catalog: Catalog;
  readonly host: Host;
  readonly seed: number;
}

/** Whether a player for one matrix can go on with the other. */
export function sameCanvas(a: Matrix, b: Matrix): boolean {
  return a.width === b.width && a.height === b.height && a.pixelStep === b.pixelStep;
}

/** Turns a show, commands and time into pictures. It starts on the show's first scene. */
export class Player {
  /** The master's output, as of the last `render`. */
  readonly picture: Picture;
  readonly #lifetime = new AbortController();
  readonly #vars = new VarStore();
  readonly #strobe = new Strobe();
  readonly #black: Picture;
  readonly #stage: Stage;
  readonly #sequencer: Sequencer;
  readonly #notices: NoticeBoard;
  readonly #levels: MasterLevels;
  readonly #master: { on: boolean; brightness: number; gamma: number; sceneFade: number };
  #show: Show;
  #seconds = 0;

  constructor(show: Show, { catalog, host, seed }: PlayerOptions) {
    const { matrix, master } = show;
    const { signal } = this.#lifetime;
    const heap = new Heap(matrix.width * matrix.height);
    const random = new Random(seed);
    this.#black = new Picture(heap, matrix, signal);
    const studio: Studio = {
      matrix,
      heap,
      black: this.#black,
      catalog,
      host,
      vars: this.#vars,
      random,
      frameSeconds: () => 1 / this.#show.matrix.fps,
    };
    this.picture = new Picture(heap, matrix, signal);
    this.#show = show;
    this.#master = { on: true, brightness: master.brightness, gamma: master.gamma, sceneFade: master.fade };
    this.#levels = new MasterLevels(heap.allocate(256, signal));
    this.#stage = new Stage(studio, signal);
    this.#notices = new NoticeBoard(studio, signal);
    this.#sequencer = new Sequencer(show, this.#stage, this.#strobe, random.fork());
  }

  /** Applies all of a command that concerns the picture, or throws a `Refusal` and applies none of it. */
  command(command: Command): void {
    const master = this.#master;
    const play = this.#sequencer.plan(command, command.fade ?? command.sceneFade ?? master.sceneFade);
    if (command.vars) {
      this.#vars.check(command.vars);
      this.#vars.set(command.vars);
    }
    play();
    master.on = command.on ?? master.on;
    master.brightness = command.brightness ?? master.brightness;
    master.gamma = command.gamma ?? master.gamma;
    master.sceneFade = command.sceneFade ?? master.sceneFade;
    this.#strobe.value = command.strobe ?? this.#strobe.value;
    this.#stage.mix = command.mix ?? this.#stage.mix;
    if (command.crossfader !== undefined) {
      this.#stage.moveCrossfader(command.crossfader, command.autofade ? this.#show.master.autofade : 0);
    }
    if (command.notify !== undefined) this.#notices.show(command.notify);
  }

  /** Goes on with an edit of the show on the same canvas. Only what the edit touched restarts. */
  follow(show: Show): void {
    this.#show = show;
    this.#sequencer.follow(show);
  }

  /** Waits for all that generators load for this time. Only for rendering to a file, before each `render`. */
  async prepare(seconds: number): Promise<void> {
    this.#sequencer.tick(seconds);
    for (const { generator } of this.#running()) await generator.prepare(seconds);
  }

  /** `seconds` never goes back. */
  render(seconds: number): Picture {
    const { on, gamma, brightness } = this.#master;
    this.#seconds = seconds;
    this.#sequencer.tick(seconds);
    const scene = this.#stage.render(seconds);
    const shown = this.#notices.over(this.#strobe.isLit(seconds) ? scene : this.#black, seconds);
    this.#levels.apply(this.picture, on ? shown : this.#black, gamma, brightness);
    return this.picture;
  }

  /** One generator or mixer of what plays, by its way from the main mixer, such as `ab`. */
  part(path: string): Picture | undefined {
    return this.#stage.renderPart(path, this.#seconds);
  }

  state(): PlayerState {
    const { latest, scenes } = this.#sequencer.deck;
    return {
      scene: latest?.name ?? null,
      base: scenes.base?.name ?? null,
      left: scenes.left?.name ?? null,
      right: scenes.right?.name ?? null,
      chase: this.#sequencer.chase?.name ?? null,
      ...this.#master,
      strobe: this.#strobe.value,
      crossfader: this.#stage.crossfader,
      mix: this.#stage.mix,
      vars: Object.fromEntries(this.#vars.values),
      notify: this.#notices.notice,
    };
  }

  /** Generators that draw black, each with its cause. */
  failures(): string[] {
    return this.#describe('failure');
  }

  /** Notes from generators that play on. */
  warnings(): string[] {
    return this.#describe('warning');
  }

  dispose(): void {
    this.#sequencer.stopChase();
    this.#lifetime.abort();
  }

  #running(): { owner: string; generator: GeneratorNode }[] {
    const onStage = SIDES.flatMap((side) => {
      const scene = this.#sequencer.deck.ownerOf(side);
      const owner = scene ? `Scene "${scene.name}"` : 'Edited picture';
      return this.#stage.generators(side).map((generator) => ({ owner, generator }));
    });
    const notice = this.#notices.generator;
    return notice ? [...onStage, { owner: 'Notice', generator: notice }] : onStage;
  }

  #describe(kind: 'failure' | 'warning'): string[] {
    const lines = this.#running().flatMap(({ owner, generator }) =>
      generator[kind] ? [`${owner}, ${generator[kind]}`] : [],
    );
    return [...new Set(lines)];
  }
}
