import { setMaxListeners } from 'node:events';
import type { Clock } from '../core/clock.ts';
import type { Controls } from '../core/controls.ts';
import type { InputId, InputStatus } from '../core/inputs.ts';
import { Queue } from '../core/queue.ts';
import { Commander } from './commander.ts';
import type { InputContext } from './input.ts';
import { keepTrying } from './retry.ts';
import { Status } from './status.ts';

export interface Input<Config> {
  /** Plain data, from the settings and the show as they are now. `undefined` means that the input is off. */
  config(): Config | undefined;
  /** Resolves once it has nothing left to wait for: soon after its lifetime ends, if not before. A failure is retried. */
  run(config: Config, context: InputContext): Promise<void>;
}

/** The place of one input. It restarts the input when its configuration changes, and only then. */
export class Slot<Config> {
  readonly #id: InputId;
  readonly #input: Input<Config>;
  readonly #parts: { controls: Controls; clock: Clock };
  /** One run ends before the next starts, as both may want the same pin, port or client id. */
  readonly #runs = new Queue();
  #current: { lifetime: AbortController; status: Status } | undefined;
  #config: string | undefined;

  constructor(id: InputId, parts: { controls: Controls; clock: Clock }, input: Input<Config>) {
    this.#id = id;
    this.#parts = parts;
    this.#input = input;
  }

  follow(): void {
    const config = this.#input.config();
    if (JSON.stringify(config) === this.#config) return;
    this.#config = JSON.stringify(config);
    this.#current?.lifetime.abort();
    this.#current = undefined;
    if (config === undefined) return;
    const lifetime = new AbortController();
    setMaxListeners(0, lifetime.signal);
    const parts = { ...this.#parts, lifetime: lifetime.signal };
    const status = new Status(this.#id, parts.controls, parts);
    const context = { ...parts, status, commander: new Commander({ ...parts, status }) };
    this.#current = { lifetime, status };
    void this.#runs.run(() => keepTrying('link', context, () => this.#input.run(config, context)));
  }

  status(): InputStatus {
    return this.#current?.status.current() ?? { id: this.#id, status: 'off', detail: '', received: 0, dropped: 0 };
  }

  stop(): Promise<void> {
    this.#current?.lifetime.abort();
    return this.#runs.run(async () => {});
  }
}
