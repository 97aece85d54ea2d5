import type { Command } from '../core/command.ts';
import type { Controls } from '../core/controls.ts';
import { messageOf } from '../core/errors.ts';
import type { Files } from '../core/host.ts';
import { Listeners } from '../core/listeners.ts';
import type { Log } from '../core/log.ts';
import { Queue } from '../core/queue.ts';
import { resumeCommands } from '../core/resume.ts';
import type { Show } from '../core/show.ts';
import type { State } from '../core/state.ts';
import type { EngineSetup } from '../engine/protocol.ts';
import { diffShows } from '../engine/show-delta.ts';
import { createFiles } from '../media/files.ts';
import { parseCommand } from '../show/picture-schema.ts';
import type { ShowStore } from '../show/store/show-store.ts';
import { StateStore } from '../show/store/state-store.ts';
import { searchFolders } from './folders.ts';
import type { SettingsStore } from './settings-store.ts';
import { type Opening, powerOnCommand } from './startup.ts';
import { StateBoard } from './state-board.ts';
import { EngineDown, type Supervisor } from './supervisor.ts';

export interface BoxParts {
  readonly dataDir: string;
  readonly log: Log;
  readonly engine: Supervisor;
  readonly shows: ShowStore;
  readonly settings: SettingsStore;
  readonly opening: Opening;
  readonly output: Pick<EngineSetup, 'outputAllowed' | 'outputFps'>;
}

/** The control process's hold on the show, the state and the engine. Every input and the web page go through it. */
export class Box implements Controls {
  readonly dataDir: string;
  readonly log: Log;
  readonly engine: Supervisor;
  readonly shows: ShowStore;
  readonly settings: SettingsStore;
  readonly files: Files;
  readonly #parts: BoxParts;
  readonly #board: StateBoard;
  readonly #states: StateStore;
  readonly #showChanges = new Listeners<Show>();
  readonly #edits = new Queue();
  #show: Show;
  /** What a new engine needs to go on where the last one was. */
  #resume: readonly Command[] = [];

  constructor(parts: BoxParts) {
    const folders = searchFolders(parts.opening.origin, parts.dataDir);
    ({ dataDir: this.dataDir, log: this.log, engine: this.engine, shows: this.shows, settings: this.settings } = parts);
    this.files = createFiles(() => folders);
    this.#parts = parts;
    this.#show = parts.opening.show;
    this.#board = new StateBoard(parts.log);
    this.#states = new StateStore(parts.dataDir, (error) =>
      this.report('state', error ? `The state could not be stored: ${messageOf(error)}` : undefined),
    );
  }

  /** Resolves when the engine runs. `command` comes from the command line, and wins over the last state. */
  async start(command: Command): Promise<void> {
    const { opening, output } = this.#parts;
    const last = opening.isSame ? await this.#states.load() : undefined;
    this.report('show-file', opening.problem);
    if (last?.problem) this.log.warn(last.problem);
    this.#resume = [...(last?.value ?? []), powerOnCommand(this.settings.current), command];
    this.engine.states.add((state) => this.#took(state));
    this.engine.crashes.add((cause) => this.log.error(`The engine stopped (${cause}) and is started again`));
    this.settings.changes.add((settings) => void this.engine.call('setSettings', settings).catch(ignoreEngineDown));
    await this.engine.start(() => ({
      show: this.#show,
      settings: this.settings.current,
      dataDir: this.dataDir,
      folders: this.files.folders(),
      commands: this.#resume,
      ...output,
    }));
  }

  async stop(): Promise<void> {
    await Promise.all([this.engine.stop(), this.#edits.run(() => this.stateStored())]);
  }

  async command(input: unknown): Promise<State> {
    await this.engine.call('command', parseCommand(input));
    return this.state();
  }

  /** The state is stored in batches. This stores it now. */
  stateStored(): Promise<void> {
    return this.#states.flush();
  }

  state(): State {
    return this.#board.state!;
  }

  show(): Show {
    return this.#show;
  }

  /**
   * `change` gets the latest show and returns a valid new one, or throws. Resolves once that is on the disk and plays.
   * With `replace` it is another show, not an edit: the old one is shelved, and the new one starts from its beginning.
   */
  changeShow(change: (show: Show) => Show | Promise<Show>, { replace = false } = {}): Promise<Show> {
    return this.#edits.run(async () => {
      const show = await change(this.#show);
      if (replace) await this.shows.shelve(this.#show);
      await this.shows.save(show);
      this.report('show-file', undefined);
      await this.play(show, replace);
      await this.stateStored();
      return show;
    });
  }

  /** Plays a show without storing it. */
  async play(show: Show, fresh: boolean): Promise<void> {
    const delta = diffShows(this.#show, show);
    this.#show = show;
    if (fresh) this.#resume = [];
    // An engine that is restarting gets the new show with its setup.
    const playing = this.engine.call('setShow', delta, fresh).catch(ignoreEngineDown);
    // Listeners hear of the show before any state that names its scenes.
    this.#showChanges.emit(show);
    await playing;
  }

  onState(listener: (state: State) => void): () => void {
    return this.#board.changes.add(listener);
  }

  onShow(listener: (show: Show) => void): () => void {
    return this.#showChanges.add(listener);
  }

  report(source: string, problem: string | undefined): void {
    this.#board.report(source, problem);
  }

  /** States come in the order in which the engine had them, so an older one never replaces a newer. */
  #took(state: State): void {
    // A run with --no-output must not leave the output off for the next one.
    const output = this.#parts.output.outputAllowed ? state.output : this.#show.master.output;
    this.#resume = resumeCommands({ ...state, output });
    this.#states.note(this.#resume);
    this.#board.update(state);
  }
}

function ignoreEngineDown(error: unknown): undefined {
  if (!(error instanceof EngineDown)) throw error;
}
