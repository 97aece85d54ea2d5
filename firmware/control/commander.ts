import type { Controls } from '../core/controls.ts';
import { messageOf, Refusal } from '../core/errors.ts';
import { type Action, toCommand } from './action.ts';
import type { Status } from './status.ts';
import { sleep, type Timing } from './timer.ts';

/** In a flood the oldest give way, so that the latest change still wins. */
const MAX_WAITING = 500;
/** A fader that has moved again before the engine has answered is faster than any hand, and gets this pause. */
const FLOOD_PAUSE_MS = 10;
/** A restart of the engine is sat out for this long. */
const RETRY = { times: 100, pauseMs: 100 };

export interface Sending {
  /** Names the button, topic or entry when the command is refused. */
  readonly origin: string;
  /** Whether it makes a waiting command of the same origin pointless, as a fader's next position does. */
  readonly replaces?: boolean;
  /** Hears the reason. By default that goes among the state's problems. */
  readonly refused?: (reason: string) => void;
}

interface Parts extends Timing {
  readonly controls: Controls;
  readonly status: Status;
}

/**
 * Hands one input's commands to the box, in order and one at a time. So a toggle sees what the command before it did,
 * and no flood can pile up work in front of the engine's next frame.
 */
export class Commander {
  readonly #parts: Parts;
  readonly #waiting: { action: Action; sending: Sending }[] = [];
  #isBusy = false;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  send(action: Action, sending: Sending): void {
    const waiting = this.#waiting;
    const replaced = sending.replaces ? this.#placeOf(sending.origin) : -1;
    if (replaced >= 0 || waiting.length >= MAX_WAITING) {
      waiting.splice(Math.max(replaced, 0), 1);
      this.#parts.status.dropped++;
    }
    waiting.push({ action, sending });
    if (!this.#isBusy) void this.#work();
  }

  #placeOf(origin: string): number {
    return this.#waiting.findIndex((job) => job.sending.origin === origin);
  }

  async #work(): Promise<void> {
    const { lifetime, status } = this.#parts;
    this.#isBusy = true;
    for (let job = this.#waiting.shift(); job && !lifetime.aborted; job = this.#waiting.shift()) {
      const { origin, replaces, refused = (reason) => status.refused(origin, reason) } = job.sending;
      const reason = await this.#deliver(job.action);
      if (reason !== undefined) refused(reason);
      if (replaces && this.#placeOf(origin) >= 0) await sleep(this.#parts, FLOOD_PAUSE_MS);
    }
    this.#isBusy = false;
  }

  /** Resolves with the reason if the command was not carried out. */
  async #deliver(action: Action): Promise<string | undefined> {
    const { controls, lifetime } = this.#parts;
    for (let tries = 1; !lifetime.aborted; tries++) {
      try {
        await controls.command(toCommand(action, controls.state()));
        return undefined;
      } catch (error) {
        if (error instanceof Refusal || tries === RETRY.times) return messageOf(error);
        await sleep(this.#parts, RETRY.pauseMs);
      }
    }
    return undefined;
  }
}
