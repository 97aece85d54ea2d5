import { filesDirOf } from '../box/folders.ts';
import type { Settings } from '../box/settings.ts';
import type { Clock } from '../core/clock.ts';
import type { Command } from '../core/command.ts';
import { Refusal } from '../core/errors.ts';
import { FrameLoop } from '../core/frame-loop.ts';
import { Listeners } from '../core/listeners.ts';
import type { Outputs } from '../core/outputs.ts';
import { Player, type PlayerOptions, sameCanvas } from '../core/player.ts';
import { masterChanges, resumeCommands } from '../core/resume.ts';
import type { Show } from '../core/show.ts';
import type { Trigger } from '../core/sound.ts';
import type { State } from '../core/state.ts';
import type { TestPattern } from '../core/test-pattern.ts';
import { SLACK } from '../core/time.ts';
import { linuxDisk } from '../hal/disk/linux.ts';
import { isSourcePort } from '../hal/udp/linux.ts';
import type { Microphone } from '../media/sound/microphone.ts';
import type { EngineApi, EngineSetup, Frame } from './protocol.ts';
import { Recorder } from './recorder.ts';
import { applyDelta, type ShowDelta } from './show-delta.ts';
import type { EngineStreams, StreamNews } from './streams.ts';
import { useTimeZone } from './time-zone.ts';

export interface EngineParts {
  readonly clock: Clock;
  readonly outputs: Outputs;
  readonly microphone: Microphone;
  readonly streams: EngineStreams;
  readonly player: PlayerOptions;
}

/** The player on the frame clock, feeding the outputs. */
export class Engine implements EngineApi {
  /** Tells of each command and show that has been applied. */
  readonly changes = new Listeners<void>();
  readonly #setup: EngineSetup;
  readonly #parts: EngineParts;
  readonly #loop: FrameLoop;
  readonly #recorder: Recorder;
  #show: Show;
  #player: Player;
  #output: boolean;
  #test: TestPattern | null = null;
  #lastOutputTick = -1;
  #isLoaded = false;
  /** Whether something has changed since the last frame was rendered. */
  #isStale = false;
  readonly #awaitingFrame: (() => void)[] = [];

  constructor(setup: EngineSetup, parts: EngineParts) {
    this.#setup = setup;
    this.#parts = parts;
    useTimeZone(setup.settings.timeZone);
    this.#recorder = new Recorder(linuxDisk(filesDirOf(setup.dataDir)));
    this.#show = setup.show;
    this.#player = new Player(setup.show, parts.player);
    this.#output = setup.show.master.output;
    this.#loop = new FrameLoop(parts.clock, {
      render: (seconds) => this.#render(seconds),
      send: (seconds) => {
        if (this.#isLoaded) parts.outputs.send(seconds);
      },
    });
    this.#restore(setup.commands);
    this.#configure();
  }

  command(command: Command): void {
    if (command.output && !this.#setup.outputAllowed) {
      throw new Refusal('output: Wallflower was started with --no-output', 'conflict');
    }
    const output = this.#output;
    this.#apply(command);
    if (this.#output !== output) this.#configure();
    this.changes.emit();
  }

  setShow(delta: ShowDelta, fresh: boolean): void {
    const before = this.#show;
    const show = applyDelta(before, delta);
    this.#show = show;
    if (fresh || !sameCanvas(before.matrix, show.matrix)) {
      const { on, vars } = this.#player.state();
      const { brightness, gamma, output } = show.master;
      const commands = fresh
        ? [{ on, vars, brightness, gamma, output }]
        : resumeCommands({ ...this.state(), output: this.#output });
      this.#player.dispose();
      this.#player = new Player(show, this.#parts.player);
      this.#restore(commands);
    } else {
      this.#player.follow(show);
    }
    this.#apply(masterChanges(before.master, show.master));
    this.#configure();
    this.changes.emit();
  }

  sendsFrom(port: number): boolean {
    return isSourcePort(port);
  }

  setSettings(settings: Settings): void {
    this.#parts.microphone.configure(settings.audio);
    useTimeZone(settings.timeZone);
  }

  triggerLevel(trigger: Trigger): number {
    return this.#parts.microphone.triggerLevel(trigger);
  }

  feedStream(key: string, news: StreamNews): void {
    this.#parts.streams.feed(key, news);
  }

  async frame(part: string): Promise<Frame | undefined> {
    if (this.#isStale) await new Promise<void>((resolve) => this.#awaitingFrame.push(resolve));
    const picture = part === '' ? this.#player.picture : this.#player.part(part);
    return picture && { width: picture.width, height: picture.height, rgb: picture.toRgb() };
  }

  state(): State {
    const { outputs } = this.#parts;
    // A spread would cost several times as much here, and this runs for every command.
    return Object.assign(this.#player.state(), {
      output: this.#isSending(),
      test: this.#test,
      record: this.#recorder.name,
      fps: this.#loop.measuredFps,
      frames: this.#loop.frames,
      lateFrames: this.#loop.lateFrames,
      devices: outputs.devices(),
      problems: [
        ...this.#player.failures(),
        ...this.#player.warnings(),
        ...outputs.problems(),
        ...this.#parts.microphone.problems(),
        ...this.#recorder.problems(),
      ],
    });
  }

  async stop(): Promise<void> {
    this.#loop.stop();
    this.#parts.microphone.close();
    this.#player.dispose();
    await Promise.all([this.#parts.outputs.close(), this.#recorder.close()]);
  }

  #isSending(): boolean {
    return this.#output && this.#setup.outputAllowed;
  }

  #apply(command: Command): void {
    const record = this.#recorder.plan(command.record, this.#show.matrix);
    this.#player.command(command);
    record();
    this.#isStale = true;
    this.#output = command.output ?? this.#output;
    if (command.test !== undefined) this.#test = command.test;
    else if ((command.scene ?? command.step ?? command.chase ?? command.picture) !== undefined) this.#test = null;
  }

  #restore(commands: readonly Command[]): void {
    for (const command of commands) {
      try {
        this.#apply(command);
      } catch (error) {
        // Its scene or chase has gone since, and the first scene plays instead.
        if (!(error instanceof Refusal)) throw error;
      }
    }
  }

  #configure(): void {
    this.#parts.outputs.configure(this.#show, this.#isSending());
    this.#loop.run(this.#show.matrix.fps);
  }

  #render(seconds: number): void {
    const { outputs } = this.#parts;
    const picture = this.#player.render(seconds);
    this.#recorder.add(picture, seconds);
    if (this.#test) outputs.drawTest(this.#test, picture, seconds);
    const { outputFps } = this.#setup;
    const tick = outputFps ? Math.floor(seconds * outputFps + SLACK) : seconds;
    this.#isLoaded = tick !== this.#lastOutputTick;
    this.#lastOutputTick = tick;
    if (this.#isLoaded) outputs.load(picture, seconds);
    this.#isStale = false;
    while (this.#awaitingFrame.length > 0) this.#awaitingFrame.shift()!();
  }
}
