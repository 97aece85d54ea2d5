import { type HelperProgram, type Launcher, launchChild } from './launcher.ts';

let launch = launchChild;

/** For a process that cannot afford to start its helpers itself. */
export function useLauncher(launcher: Launcher): void {
  launch = launcher;
}

/** A helper that is started when it is needed, and again when it is needed after it has ended. */
export class Helper {
  readonly #program: HelperProgram;
  #run: { readonly socket: Promise<string>; readonly lifetime: AbortController } | undefined;

  constructor(program: HelperProgram) {
    this.#program = program;
  }

  /** Resolves with the path of its socket. */
  socket(): Promise<string> {
    if (!this.#run || this.#run.lifetime.signal.aborted) {
      const lifetime = new AbortController();
      const socket = new Promise<string>((resolve, reject) =>
        launch(this.#program, lifetime.signal, (news) => {
          if ('listening' in news) return resolve(news.listening);
          lifetime.abort();
          reject(new Error(`the ${this.#program.name} process could not be started (${news.ended})`));
        }),
      );
      this.#run = { socket, lifetime };
    }
    return this.#run.socket;
  }

  stop(): void {
    this.#run?.lifetime.abort();
  }
}
