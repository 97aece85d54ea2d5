import type * as z from 'zod';
import type { Heap } from './heap.ts';
import type { Host } from './host.ts';
import type { Paint } from './paint.ts';
import type { Picture } from './picture.ts';
import type { Random } from './random.ts';

/** One object, rewritten before each draw. Its numbers grow for as long as a scene plays, which may be years. */
export interface Time {
  /** Steps since the generator started, from 0. Its `speed` is the steps per second. */
  readonly step: number;
  /** Seconds since the generator started, whatever its speed. */
  readonly seconds: number;
  /** Seconds since the engine started. All steps that are drawn for one frame have the same. */
  readonly engineSeconds: number;
}

export type VarValue = string | number | boolean;

/** The values that commands have set. Names are in lower case. */
export interface Vars {
  readonly values: ReadonlyMap<string, VarValue>;
  /** Changes whenever a value does. */
  readonly version: number;
}

export interface GeneratorContext {
  /** As large as the generator's region. It keeps what was drawn before. */
  readonly picture: Picture;
  /** For further buffers that kernels work on. */
  readonly heap: Heap;
  /** Aborts when the generator is dropped. Whatever it holds (memory, files, child processes) ends with it. */
  readonly lifetime: AbortSignal;
  readonly random: Random;
  /** How many pixels a moving thing advances in a step. */
  readonly pixelStep: number;
  readonly vars: Vars;
  readonly host: Host;
  /** Turns a `paint` or `objectPaint` parameter into colours. */
  paint(value: string): Paint;
  /** Turns the generator black and shows the cause in the state. `undefined` says that it has recovered. */
  fail(cause: string | undefined): void;
  /** Shows a note in the state while the generator plays on. `undefined` withdraws it. */
  warn(note: string | undefined): void;
}

export interface Generator {
  /** Never waits and allocates nothing. If it throws, the generator has failed for good. */
  draw(time: Time): void;
  /**
   * Resolves once `draw` has all that it needs for this time, or the generator has failed. Rendering to a file awaits
   * it before each draw. The wall never does, so loading must start by itself in `create`.
   */
  prepare?(time: Time): Promise<void> | undefined;
}

export interface Effect<Shape extends z.ZodRawShape = z.ZodRawShape> {
  readonly id: string;
  readonly label: string;
  /** A sentence or two for the page and the docs. */
  readonly description: string;
  /**
   * `stepped` is drawn once for each whole step, so it may build on its last picture. Only a stall skips steps.
   * `continuous` is drawn once in each frame, at a fractional step.
   */
  readonly motion: 'stepped' | 'continuous';
  readonly params: Shape;
  /** Runs between two frames, so anything slow is started here and finished in the background. */
  create(params: z.output<z.ZodObject<Shape>>, context: GeneratorContext): Generator;
}

/** All that can be played. */
export interface Catalog {
  readonly effects: ReadonlyMap<string, Effect>;
  /** Draws the `notify` command. It gets `text`, `color` and `seconds`. */
  readonly notice?: Effect;
}

export function defineEffect<Shape extends z.ZodRawShape>(effect: Effect<Shape>): Effect<Shape> {
  return effect;
}
