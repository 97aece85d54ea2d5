import type { Command } from '../../core/command.ts';
import type { Show } from '../../core/show.ts';
import type { State } from '../../core/state.ts';
import type { InputContext } from '../input.ts';
import { Timer } from '../timer.ts';

const BRIGHTNESS_PER_DETENT = 8;
/** A menu that is left alone closes, and the next turn starts from what plays then. */
const MENU_OPEN_MS = 10_000;
const ORIGIN = { origin: 'the encoder' };

/** The menu lists the scenes and then the chases. */
export function menuLength({ scenes, chases }: Show): number {
  return scenes.length + chases.length;
}

function commandAt({ scenes }: Show, place: number): Command {
  return place < scenes.length ? { scene: place + 1 } : { chase: place - scenes.length + 1 };
}

function placePlaying({ scenes, chases }: Show, { scene, chase }: State): number {
  if (chase !== null) return scenes.length + chases.findIndex(({ name }) => name === chase);
  return Math.max(
    0,
    scenes.findIndex(({ name }) => name === scene),
  );
}

/** What the rotary encoder does: turn to browse, push to start, hold and turn for brightness. */
export class Knob {
  /** The place in the menu, while that is open. */
  cursor: number | undefined;
  readonly #context: InputContext;
  readonly #hasPush: boolean;
  readonly #closing: Timer;
  #hold: 'up' | 'held' | 'dimming' = 'up';

  constructor(hasPush: boolean, context: InputContext) {
    this.#context = context;
    this.#hasPush = hasPush;
    this.#closing = new Timer(context);
  }

  turn(direction: number): void {
    const { controls, commander } = this.#context;
    const show = controls.show();
    const length = menuLength(show);
    if (this.#hold !== 'up') {
      this.#hold = 'dimming';
      commander.send({ brightnessBy: direction * BRIGHTNESS_PER_DETENT }, ORIGIN);
      this.#moveTo(undefined);
    } else if (length > 0) {
      const place = ((this.cursor ?? placePlaying(show, controls.state())) + direction + length) % length;
      this.#moveTo(place);
      if (!this.#hasPush) commander.send({ ...commandAt(show, place), on: true }, { ...ORIGIN, replaces: true });
    }
  }

  push(isDown: boolean): void {
    const wasPlainPush = !isDown && this.#hold === 'held';
    this.#hold = isDown ? 'held' : 'up';
    if (!wasPlainPush) return;
    const { controls, commander } = this.#context;
    commander.send({ ...(this.cursor !== undefined && commandAt(controls.show(), this.cursor)), on: true }, ORIGIN);
    this.#moveTo(undefined);
  }

  #moveTo(cursor: number | undefined): void {
    this.cursor = cursor;
    if (cursor === undefined) this.#closing.stop();
    else this.#closing.start(MENU_OPEN_MS, () => this.#moveTo(undefined));
  }
}
