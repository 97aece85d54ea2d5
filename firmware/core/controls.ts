import type { Show } from './show.ts';
import type { State } from './state.ts';

/** The running box, as an input sees it. */
export interface Controls {
  /** Resolves with the state after the command. Rejects with a `Refusal`, and then nothing has changed. */
  command(input: unknown): Promise<State>;
  state(): State;
  show(): Show;
  /** Called at each change, and about once a second for the counters. Returns the function that unsubscribes. */
  onState(listener: (state: State) => void): () => void;
  onShow(listener: (show: Show) => void): () => void;
  /** Puts a problem into the state and the log, in place of this source's last one. `undefined` withdraws it. */
  report(source: string, problem: string | undefined): void;
}
