import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { Refusal } from '../core/errors.ts';
import type { StreamRequest } from '../core/host.ts';
import { Listeners } from '../core/listeners.ts';
import type { State } from '../core/state.ts';
import type { EngineApi, EngineSetup, FromEngine, ToEngine } from '../engine/protocol.ts';
import type { StreamNews } from '../engine/streams.ts';
import { entryPath } from '../hal/package-paths.ts';
import { BoxHelpers } from './helpers.ts';

const WATCH_INTERVAL_MS = 500;
/** Counted in turns of the watch, not in time, so that a stall of this process is not blamed on the engine. */
const SILENT_TURNS = { starting: 240, running: 16 };
/** An engine that ran for less is restarted after a pause, so that a crash at start does not take the whole processor. */
const STEADY_MS = 1000;
const PAUSE_MS = 500;
/** A write to SPI, a serial port or a file holds a thread while it waits. With Node's 4, stalled ones would delay others. */
const ENGINE_THREADS = 16;
const ENGINE_FLAGS = [
  // Left alone, V8 grows its space for new objects to 32 MB. A small one also keeps each collection short.
  '--max-semi-space-size=2',
  // A collection would otherwise wait for its other threads, which on a busy box wait for a processor.
  '--single-threaded-gc',
];

/** The engine is being restarted, and the call may be made again in a moment. */
export class EngineDown extends Error {
  constructor() {
    super('the engine is restarting; try again');
  }
}

interface Call {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** Starts the engine process, watches it, and starts it again when it ends or hangs. */
export class Supervisor {
  readonly states = new Listeners<State>();
  /** Hears, with each state, which network input the generators want. */
  readonly streamRequests = new Listeners<readonly StreamRequest[]>();
  /** Hears the cause each time that the engine ends by itself. */
  readonly crashes = new Listeners<string>();
  readonly #calls = new Map<number, Call>();
  readonly #helpers = new BoxHelpers((message) => this.#send(message));
  readonly #watch = setInterval(() => this.#checkLife(), WATCH_INTERVAL_MS);
  #child: ChildProcess | undefined;
  #setup: (() => EngineSetup) | undefined;
  #restart: NodeJS.Timeout | undefined;
  #turnsLeft = 0;
  #lastId = 0;
  #isStopping = false;

  /** The process loads its code while the caller reads the show. */
  constructor() {
    this.#spawn();
  }

  /** `setup` is asked again at each restart. Resolves with the first state. */
  start(setup: () => EngineSetup): Promise<State> {
    this.#setup = setup;
    this.#send({ type: 'start', setup: setup() });
    return new Promise((resolve) => {
      const unsubscribe = this.states.add((state) => {
        unsubscribe();
        resolve(state);
      });
    });
  }

  call<Method extends keyof EngineApi>(
    method: Method,
    ...args: Parameters<EngineApi[Method]>
  ): Promise<Awaited<ReturnType<EngineApi[Method]>>> {
    if (!this.#child || this.#isStopping) return Promise.reject(new EngineDown());
    return new Promise((resolve, reject) => {
      this.#calls.set(++this.#lastId, { resolve, reject });
      this.#send({ type: 'call', id: this.#lastId, method, args });
    });
  }

  feedStream(key: string, news: StreamNews): Promise<void> {
    // An engine that is restarting gets the next frame instead.
    return this.call('feedStream', key, news).catch(() => {});
  }

  /** Resolves when black has gone out and the process has ended. */
  async stop(): Promise<void> {
    this.#isStopping = true;
    clearTimeout(this.#restart);
    const child = this.#child;
    if (child) {
      if (child.connected) child.disconnect();
      await once(child, 'exit');
    }
    clearInterval(this.#watch);
  }

  #spawn(): void {
    const startedMs = performance.now();
    const env = { ...process.env, UV_THREADPOOL_SIZE: String(ENGINE_THREADS) };
    const child = fork(entryPath('engine'), { serialization: 'advanced', execArgv: ENGINE_FLAGS, env });
    this.#child = child;
    this.#turnsLeft = SILENT_TURNS.starting;
    child.on('message', (message: FromEngine) => this.#child === child && this.#receive(message));
    const ended = (cause: string): void => {
      if (this.#child === child) this.#ended(cause, performance.now() - startedMs);
    };
    child.on('error', (error) => ended(error.message));
    child.on('exit', (code, signal) => ended(this.#turnsLeft < 0 ? 'it hung' : (signal ?? `exit code ${code}`)));
    if (this.#setup) this.#send({ type: 'start', setup: this.#setup() });
  }

  #send(message: ToEngine): void {
    // The callback takes the error of a channel that has just closed; `exit` follows it.
    this.#child?.send(message, () => {});
  }

  #receive(message: FromEngine): void {
    this.#turnsLeft = SILENT_TURNS.running;
    if (message.type === 'state') {
      this.states.emit(message.state);
      this.streamRequests.emit(message.streams);
    } else if (message.type === 'launch') {
      this.#helpers.launch(message.id, message.program);
    } else if (message.type === 'dismiss') {
      this.#helpers.dismiss(message.id);
    } else {
      const call = this.#calls.get(message.id);
      this.#calls.delete(message.id);
      if (message.type === 'result') call?.resolve(message.value);
      else call?.reject(new Refusal(message.faults, message.code));
    }
  }

  #checkLife(): void {
    if (--this.#turnsLeft < 0) this.#child?.kill('SIGKILL');
  }

  #ended(cause: string, ranMs: number): void {
    this.#child = undefined;
    for (const call of this.#calls.values()) call.reject(new EngineDown());
    this.#calls.clear();
    this.#helpers.dismissAll();
    if (this.#isStopping) return;
    this.#restart = setTimeout(() => this.#spawn(), ranMs < STEADY_MS ? PAUSE_MS : 0);
    this.crashes.emit(cause);
  }
}
