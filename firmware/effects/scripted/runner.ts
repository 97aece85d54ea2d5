import type { Generator, GeneratorContext, Time } from '../../core/effect.ts';
import { messageOf } from '../../core/errors.ts';
import { type Diagnostic, describeDiagnostic } from '../../script/diagnostics.ts';
import { Inputs, type ScriptOptions } from './inputs.ts';
import { loadWriter } from './lettering.ts';
import { loadScript } from './load.ts';
import { Session } from './session.ts';
import { betweenFrames, inFrame } from './turns.ts';

/** A script that falls behind makes up this many steps at most. */
const MOST_STEPS_OWED = 4;

interface Version {
  readonly session: Session;
  /** What the state says while it plays. */
  readonly note: string | undefined;
}

function summarise([first, ...others]: readonly Diagnostic[]): string | undefined {
  return first && `${describeDiagnostic(first)}${others.length > 0 ? ` (and ${others.length} more)` : ''}`;
}

/** Plays a script file, and follows its edits. Only whole pictures are shown, however many frames one takes. */
export class ScriptRunner implements Generator {
  readonly #file: string;
  readonly #context: GeneratorContext;
  readonly #inputs: Inputs;
  /** The latest version that has made a picture. */
  #playing: Version | undefined;
  /** A newer one, which takes over with its first picture. */
  #candidate: Version | undefined;
  /** The latest one, if it was stopped. Other `config` values may cure it. */
  #stopped: Version | undefined;
  #loading: Promise<void> = Promise.resolve();
  #time: Time | undefined;
  #stepsOwed = 0;
  #isBehind = false;

  constructor(file: string, options: ScriptOptions, context: GeneratorContext) {
    this.#file = file;
    this.#context = context;
    this.#inputs = new Inputs(options, context);
    this.#reload();
    if (context.host.live) context.host.files.watch(file, context.lifetime, () => this.#reload());
  }

  prepare(): Promise<void> {
    return this.#loading;
  }

  draw(time: Time): void {
    this.#time = time;
    if (this.#stopped?.session.revive()) this.#propose(this.#stopped);
    if (!this.#context.host.live) {
      this.#stepsOwed = 1;
      while (!this.#slice());
      return;
    }
    this.#stepsOwed = Math.min(MOST_STEPS_OWED, this.#stepsOwed + 1);
    if (!this.#isBehind && !inFrame(time.engineSeconds, this.#slice)) void this.#catchUp();
  }

  async #catchUp(): Promise<void> {
    this.#isBehind = true;
    await betweenFrames(this.#slice);
    this.#isBehind = false;
  }

  /** Says whether all that is owed is drawn. */
  readonly #slice = (): boolean => {
    const version = this.#candidate ?? this.#playing;
    // Once the generator is dropped, its picture's memory is somebody else's.
    if (!version || this.#context.lifetime.aborted) {
      this.#stepsOwed = 0;
      return true;
    }
    try {
      const pixels = version.session.advance(this.#time!);
      if (!pixels) return false;
      this.#context.picture.pixels.set(pixels);
      if (version === this.#candidate) this.#promote(version);
      return --this.#stepsOwed <= 0;
    } catch (error) {
      if (version === this.#candidate) this.#candidate = undefined;
      else this.#playing = undefined;
      this.#stopped = version;
      this.#complain(`${this.#file}, ${messageOf(error)}`);
      return false;
    }
  };

  #propose(version: Version): void {
    this.#candidate = version;
    this.#stopped = undefined;
  }

  #promote(version: Version): void {
    this.#playing = version;
    this.#candidate = undefined;
    this.#context.fail(undefined);
    this.#context.warn(version.note && `${this.#file}, ${version.note}`);
  }

  #complain(cause: string): void {
    this.#context.warn(this.#playing && `${cause}. The last good version plays on`);
    this.#context.fail(this.#playing ? undefined : cause);
  }

  /** One load follows the other, so that the latest edit wins. */
  #reload(): void {
    this.#loading = this.#loading.then(() => this.#load()).catch((error) => this.#complain(messageOf(error)));
  }

  readonly #nameFile = (error: unknown): never => {
    throw new Error(`${this.#file}: ${messageOf(error)}`);
  };

  async #load(): Promise<void> {
    const { host, picture, random, vars, lifetime } = this.#context;
    if (lifetime.aborted) return;
    const path = await host.files.find(this.#file);
    const { executable, diagnostics } = await loadScript(path).catch(this.#nameFile);
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    if (!executable || (errors.length > 0 && this.#playing)) throw new Error(`${this.#file}, ${summarise(errors)}`);
    const { captions, configs } = executable.plan;
    const { write, note } = await loadWriter(captions, this.#context).catch(this.#nameFile);
    const [stray] = this.#inputs.strayNames(configs);
    this.#propose({
      session: new Session(executable, { size: picture, random, write }, this.#inputs, vars),
      note: stray ? `the scene sets "${stray}", but no config line has that name` : (summarise(diagnostics) ?? note),
    });
    // At a low speed the next step is far off, and at speed 0 it never comes.
    if (this.#time && this.#stepsOwed === 0) this.draw(this.#time);
  }
}
