import type { ToEngine } from '../engine/protocol.ts';
import { type HelperProgram, launchChild } from '../hal/helper/launcher.ts';

/** The helpers that the engine has asked for. */
export class BoxHelpers {
  readonly #send: (message: ToEngine) => void;
  readonly #lifetimes = new Map<number, AbortController>();

  constructor(send: (message: ToEngine) => void) {
    this.#send = send;
  }

  launch(id: number, program: HelperProgram): void {
    const lifetime = new AbortController();
    this.#lifetimes.set(id, lifetime);
    launchChild(program, lifetime.signal, (news) => {
      if ('ended' in news) this.#lifetimes.delete(id);
      this.#send({ type: 'helper', id, news });
    });
  }

  dismiss(id: number): void {
    this.#lifetimes.get(id)?.abort();
  }

  dismissAll(): void {
    for (const lifetime of this.#lifetimes.values()) lifetime.abort();
  }
}
