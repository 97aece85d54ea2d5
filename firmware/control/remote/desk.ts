import type { Command } from '../../core/command.ts';
import type { RemoteSpec } from '../../core/remote.ts';
import { REMOTE_LAYOUTS, type RemoteControl } from '../../core/remote-layouts.ts';
import { MIX_MODES } from '../../core/show.ts';
import type { InputContext } from '../input.ts';

const SELECTORS: readonly RemoteControl[] = ['scene', 'left', 'right', 'chase'];
const VALUES_PER_MIX_MODE = 21;
/** With `limit32`. */
const VALUES_PER_SCENE = 8;

/** Turns a desk's channels into commands. A desk repeats its values all the time, so only a change acts. */
export class Desk {
  readonly #remote: RemoteSpec;
  readonly #layout: readonly RemoteControl[];
  readonly #context: InputContext;
  /** What each channel chose last. A fader that moves within one scene's range changes nothing. */
  readonly #choices: (number | undefined)[] = [];

  constructor(remote: RemoteSpec, context: InputContext) {
    this.#remote = remote;
    this.#layout = REMOTE_LAYOUTS[remote.layout];
    this.#context = context;
  }

  /** Takes a whole universe, and returns the remote's part of it. */
  take(levels: Uint8Array): Uint8Array {
    const values = levels.subarray(this.#remote.offset, this.#remote.offset + this.#layout.length);
    for (const [place, value] of values.entries()) this.set(place, value);
    return values;
  }

  /** Whether this channel of the layout is for a scene or chase. */
  isSelector(place: number): boolean {
    return SELECTORS.includes(this.#layout[place]!);
  }

  /** Takes the value of one channel of the layout. */
  set(place: number, value: number): void {
    const control = this.#layout[place];
    if (!control) return;
    const choice = this.#choiceOf(control, value);
    if (choice === this.#choices[place]) return;
    this.#choices[place] = choice;
    this.#send(control, choice);
  }

  /** Starts the scene or chase with this number, even if it was the channel's last. */
  select(place: number, number: number): void {
    this.#send(this.#layout[place]!, number);
  }

  #send(control: RemoteControl, choice: number): void {
    const command = this.#commandFor(control, choice);
    if (command) this.#context.commander.send(command, { origin: `the ${control} channel`, replaces: true });
  }

  #choiceOf(control: RemoteControl, value: number): number {
    if (control === 'mix') return Math.min(MIX_MODES.length - 1, Math.floor(value / VALUES_PER_MIX_MODE));
    const isStepped = this.#remote.limit32 && SELECTORS.includes(control) && value > 0;
    return isStepped ? Math.floor(value / VALUES_PER_SCENE) + 1 : value;
  }

  /** 0 selects nothing, and neither does a fader that passes the last scene or chase. */
  #commandFor(control: RemoteControl, choice: number): Command | undefined {
    const { scenes, chases } = this.#context.controls.show();
    if (control === 'mix') return { mix: MIX_MODES[choice] };
    if (!SELECTORS.includes(control)) return { [control]: choice };
    if (control === 'chase') return chases[choice - 1] && { chase: choice };
    const scene = scenes[choice - 1];
    const isForSide = scene?.half && (control === 'left' || control === 'right');
    return scene && { scene: choice, ...(isForSide && { side: control }) };
  }
}
