import type { HelperNews, Launcher } from '../hal/helper/launcher.ts';
import type { FromEngine } from './protocol.ts';

/** Has the control process start the engine's helpers, because starting a process takes longer than a frame may wait. */
export class EngineHelpers {
  readonly #send: (message: FromEngine) => void;
  readonly #listeners = new Map<number, (news: HelperNews) => void>();
  #lastId = 0;

  constructor(send: (message: FromEngine) => void) {
    this.#send = send;
  }

  readonly launch: Launcher = (program, lifetime, tell) => {
    const id = ++this.#lastId;
    this.#listeners.set(id, tell);
    this.#send({ type: 'launch', id, program });
    lifetime.addEventListener('abort', () => this.#send({ type: 'dismiss', id }));
  };

  hear(id: number, news: HelperNews): void {
    const tell = this.#listeners.get(id);
    if ('ended' in news) this.#listeners.delete(id);
    tell?.(news);
  }
}
