import type { Controls } from '../core/controls.ts';
import type { InputId, InputStatus } from '../core/inputs.ts';
import { Timer, type Timing } from './timer.ts';

const LABELS: Record<InputId, string> = {
  panel: 'Panel',
  mqtt: 'MQTT',
  remote: 'Remote',
  midi: 'MIDI',
  schedule: 'Schedule',
};

/** A refused command is over at once, so it stays among the problems for long enough to be read. */
const REFUSAL_SHOWN_MS = 60_000;

/** How one input is doing. Its faults are among the state's problems for as long as it runs. */
export class Status {
  received = 0;
  dropped = 0;
  readonly #id: InputId;
  readonly #controls: Controls;
  readonly #lifetime: AbortSignal;
  readonly #faults = new Map<string, string>();
  readonly #refusalTimer: Timer;
  #status: InputStatus['status'] = 'waiting';
  #detail = 'Starting';

  constructor(id: InputId, controls: Controls, timing: Timing) {
    this.#id = id;
    this.#controls = controls;
    this.#lifetime = timing.lifetime;
    this.#refusalTimer = new Timer(timing);
    timing.lifetime.addEventListener('abort', () => {
      for (const part of this.#faults.keys()) controls.report(`${id}/${part}`, undefined);
    });
  }

  set(status: 'waiting' | 'ok', detail: string): void {
    this.#status = status;
    this.#detail = detail;
  }

  /** Each part of an input has one fault at a time. `undefined` withdraws it. */
  fault(part: string, problem: string | undefined): void {
    if (this.#lifetime.aborted) return;
    if (problem === undefined) this.#faults.delete(part);
    else this.#faults.set(part, problem);
    this.#controls.report(`${this.#id}/${part}`, problem && `${LABELS[this.#id]}: ${problem}`);
  }

  /** For a command that has nobody to answer to. `origin` names the button or entry that it came from. */
  refused(origin: string, reason: string): void {
    this.fault('command', `${origin}: ${reason}`);
    this.#refusalTimer.start(REFUSAL_SHOWN_MS, () => this.fault('command', undefined));
  }

  current(): InputStatus {
    const faults = [...this.#faults.values()];
    const { received, dropped } = this;
    return faults.length > 0
      ? { id: this.#id, status: 'error', detail: faults.join('; '), received, dropped }
      : { id: this.#id, status: this.#status, detail: this.#detail, received, dropped };
  }
}
