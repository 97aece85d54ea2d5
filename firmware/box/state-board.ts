import { Listeners } from '../core/listeners.ts';
import type { Log } from '../core/log.ts';
import { faultsIn, newsIn, type State } from '../core/state.ts';

const COUNTER_INTERVAL_MS = 1000;
/** A fault that comes and goes is logged once in this time, so that it cannot fill the card. */
const LOG_INTERVAL_MS = 60_000;

/** Joins the engine's state with the problems of the control process, and tells listeners and the log of changes. */
export class StateBoard {
  readonly changes = new Listeners<State>();
  readonly #log: Log;
  readonly #problems = new Map<string, string>();
  readonly #loggedMs = new Map<string, number>();
  #fromEngine: State | undefined;
  #state: State | undefined;
  #news = '';
  #toldMs = 0;

  constructor(log: Log) {
    this.#log = log;
  }

  /** Undefined until the engine has started. */
  get state(): State | undefined {
    return this.#state;
  }

  update(fromEngine: State): void {
    const before = this.#state;
    const state = { ...fromEngine, problems: [...new Set([...this.#problems.values(), ...fromEngine.problems])] };
    const news = newsIn(state);
    const nowMs = performance.now();
    this.#fromEngine = fromEngine;
    this.#state = state;
    if (news !== this.#news) this.#logFaults(before ? faultsIn(before) : [], faultsIn(state), nowMs);
    if (news !== this.#news || nowMs - this.#toldMs >= COUNTER_INTERVAL_MS) {
      this.#news = news;
      this.#toldMs = nowMs;
      this.changes.emit(state);
    }
  }

  report(source: string, problem: string | undefined): void {
    if (this.#problems.get(source) === problem) return;
    if (problem === undefined) this.#problems.delete(source);
    else this.#problems.set(source, problem);
    if (this.#fromEngine) this.update(this.#fromEngine);
  }

  #logFaults(before: readonly string[], now: readonly string[], nowMs: number): void {
    for (const [fault, loggedMs] of this.#loggedMs) {
      if (nowMs - loggedMs >= LOG_INTERVAL_MS) this.#loggedMs.delete(fault);
    }
    const known = new Set(before);
    for (const fault of now) {
      if (known.has(fault) || this.#loggedMs.has(fault)) continue;
      this.#loggedMs.set(fault, nowMs);
      this.#log.warn(fault);
    }
  }
}
