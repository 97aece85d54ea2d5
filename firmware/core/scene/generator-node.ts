import { WHITE } from '../color.ts';
import type { Effect, Generator, GeneratorContext } from '../effect.ts';
import { messageOf } from '../errors.ts';
import { createPaint } from '../paint.ts';
import { Picture, type Region, type Size } from '../picture.ts';
import type { GeneratorSpec } from '../show.ts';
import { SLACK } from '../time.ts';
import type { Studio } from './studio.ts';

/** After late frames a stepped generator makes up at most this much time, so that it cannot make more frames late. */
const CATCH_UP_SECONDS = 0.1;

/** Two specs with the same signature differ only in what can change while the generator runs. */
export function signatureOf({ speed: _speed, invert: _invert, ...rest }: GeneratorSpec): string {
  return JSON.stringify(rest);
}

function clip(region: Region | undefined, matrix: Size): Region {
  const { x, y, width, height } = region ?? { x: 0, y: 0, ...matrix };
  return { x, y, width: Math.min(width, matrix.width - x), height: Math.min(height, matrix.height - y) };
}

/** A leaf of the scene tree: runs one generator at its speed, in its region, and keeps its faults to itself. */
export class GeneratorNode {
  readonly signature: string;
  readonly #studio: Studio;
  readonly #effect: Effect;
  readonly #region: Region;
  readonly #lifetime = new AbortController();
  readonly #time = { step: -1, seconds: 0, engineSeconds: -1 };
  #spec: GeneratorSpec;
  #generator: Generator | undefined;
  #canvas: Picture | undefined;
  /** As large as the matrix. Needed only for a region or an inverted picture. */
  #placed: Picture | undefined;
  #startSeconds: number | undefined;
  /** When the present speed began, and the step that had been reached by then. */
  #originSeconds = 0;
  #originStep = 0;
  #latestSeconds = 0;
  #failure: string | undefined;
  #warning: string | undefined;

  constructor(spec: GeneratorSpec, effect: Effect, studio: Studio) {
    this.signature = signatureOf(spec);
    this.#spec = spec;
    this.#effect = effect;
    this.#studio = studio;
    this.#region = clip(spec.region, studio.matrix);
    try {
      if (this.#region.width < 1 || this.#region.height < 1) throw new Error('its region lies outside the matrix');
      this.#canvas = new Picture(studio.heap, this.#region, this.#lifetime.signal);
      this.#generator = effect.create(spec, this.#createContext(this.#canvas));
    } catch (error) {
      this.#failForGood(error);
    }
  }

  get failure(): string | undefined {
    return this.#failure && `${this.#effect.label}: ${this.#failure}`;
  }

  get warning(): string | undefined {
    return this.#warning && `${this.#effect.label}: ${this.#warning}`;
  }

  /** Takes over the speed and inversion of a spec with the same signature, without a jump. */
  retune(spec: GeneratorSpec): void {
    this.#originStep = this.#stepAt(this.#latestSeconds);
    this.#originSeconds = this.#latestSeconds;
    this.#spec = spec;
  }

  /** Draws all that is due, waiting for whatever the generator loads. `render` then has nothing left to draw. */
  async prepare(seconds: number): Promise<void> {
    try {
      while (this.#generator && this.#advance(seconds)) {
        await this.#generator.prepare?.(this.#time);
        this.#generator.draw(this.#time);
      }
    } catch (error) {
      this.#failForGood(error);
    }
  }

  render(seconds: number): Picture {
    try {
      while (this.#generator && this.#advance(seconds)) this.#generator.draw(this.#time);
      return this.#failure || !this.#canvas ? this.#studio.black : this.#place(this.#canvas);
    } catch (error) {
      this.#failForGood(error);
      return this.#studio.black;
    }
  }

  dispose(): void {
    this.#generator = undefined;
    this.#canvas = undefined;
    this.#lifetime.abort();
  }

  #stepAt(seconds: number): number {
    return this.#originStep + (seconds - this.#originSeconds) * this.#spec.speed;
  }

  /** Moves the time on to the next draw that is due by `seconds`, if there is one. */
  #advance(seconds: number): boolean {
    const time = this.#time;
    if (this.#startSeconds === undefined) {
      this.#startSeconds = this.#originSeconds = this.#latestSeconds = seconds;
    }
    const step = this.#stepAt(seconds);
    this.#latestSeconds = seconds;
    if (this.#effect.motion === 'continuous') {
      if (time.engineSeconds === seconds) return false;
      time.step = Math.abs(step - Math.round(step)) < SLACK ? Math.round(step) : step;
    } else {
      const due = Math.floor(step + SLACK);
      if (time.step >= due) return false;
      const mostSteps = Math.ceil((this.#studio.frameSeconds() + CATCH_UP_SECONDS) * this.#spec.speed);
      time.step = Math.max(time.step + 1, due - mostSteps);
    }
    time.seconds = seconds - this.#startSeconds;
    time.engineSeconds = seconds;
    return true;
  }

  #place(canvas: Picture): Picture {
    const { matrix, heap } = this.#studio;
    const { x, y, width, height } = this.#region;
    if (!this.#spec.invert && width === matrix.width && height === matrix.height) return canvas;
    this.#placed ??= new Picture(heap, matrix, this.#lifetime.signal);
    const target = this.#placed.pixels;
    const flip = this.#spec.invert ? WHITE : 0;
    for (let row = 0, from = 0; row < height; row++) {
      const start = (y + row) * matrix.width + x;
      for (let to = start; to < start + width; to++) target[to] = canvas.pixels[from++]! ^ flip;
    }
    return this.#placed;
  }

  #failForGood(error: unknown): void {
    this.#failure = messageOf(error);
    this.dispose();
  }

  #createContext(picture: Picture): GeneratorContext {
    const { heap, host, vars, matrix } = this.#studio;
    const lifetime = this.#lifetime.signal;
    const random = this.#studio.random.fork();
    return {
      picture,
      heap,
      host,
      vars,
      lifetime,
      random,
      pixelStep: matrix.pixelStep,
      paint: (value) => createPaint(value, random),
      fail: (cause) => {
        if (!lifetime.aborted) this.#failure = cause;
      },
      warn: (note) => {
        this.#warning = note;
      },
    };
  }
}
