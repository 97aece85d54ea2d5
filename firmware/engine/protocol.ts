/** What the control process and the engine process say to each other. */

import type { Settings } from '../box/settings.ts';
import type { Command } from '../core/command.ts';
import type { RefusalCode } from '../core/errors.ts';
import type { StreamRequest } from '../core/host.ts';
import type { Size } from '../core/picture.ts';
import type { Show } from '../core/show.ts';
import type { Trigger } from '../core/sound.ts';
import type { State } from '../core/state.ts';
import type { HelperNews, HelperProgram } from '../hal/helper/launcher.ts';
import type { ShowDelta } from './show-delta.ts';
import type { StreamNews } from './streams.ts';

export interface EngineSetup {
  readonly show: Show;
  readonly settings: Settings;
  readonly dataDir: string;
  /** Where the show's files are looked for. */
  readonly folders: readonly string[];
  /** Applied before the first frame. One that is refused is passed over. */
  readonly commands: readonly Command[];
  /** False for `--no-output`. */
  readonly outputAllowed: boolean;
  /** Devices get at most this many frames a second. */
  readonly outputFps?: number;
}

export interface Frame extends Size {
  readonly rgb: Uint8Array;
}

/** What the control process may call. The state after a change comes as a message of its own, before the result. */
export interface EngineApi {
  command(command: Command): void;
  /** With `fresh`, the show starts from its beginning instead of going on where the last one was. */
  setShow(delta: ShowDelta, fresh: boolean): void;
  setSettings(settings: Settings): void;
  /** From 0 to 1. Each call keeps the microphone open for a few seconds. */
  triggerLevel(trigger: Trigger): number;
  /** Whether an output sends from this UDP port. It is how receivers know the box's own packets. */
  sendsFrom(port: number): boolean;
  /** Hands over network input. `key` is that of a request which came with the state. */
  feedStream(key: string, news: StreamNews): void;
  /** The master's output, or with a `part` such as `ab` one generator or mixer of what plays. It shows every change made so far. */
  frame(part: string): Promise<Frame | undefined>;
}

export type ToEngine =
  | { type: 'start'; setup: EngineSetup }
  | { type: 'call'; id: number; method: keyof EngineApi; args: unknown[] }
  | { type: 'helper'; id: number; news: HelperNews };

export type FromEngine =
  | { type: 'state'; state: State; streams: readonly StreamRequest[] }
  | { type: 'result'; id: number; value: unknown }
  | { type: 'refusal'; id: number; faults: readonly string[]; code: RefusalCode }
  | { type: 'launch'; id: number; program: HelperProgram }
  | { type: 'dismiss'; id: number };
