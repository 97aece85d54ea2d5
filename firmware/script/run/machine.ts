import type { Color } from '../../core/color.ts';
import type { Surface } from '../../core/draw.ts';
import type { Size } from '../../core/picture.ts';
import type { Random } from '../../core/random.ts';
import { BUDGETS, counted } from '../budgets.ts';
import type { Caption } from '../program.ts';
import type { Plan } from '../wasm/compile.ts';
import { AT, BLOCK_BITS, DONE, type ImportName, STOPS } from '../wasm/host.ts';
import { sineTable } from '../wasm/sine.ts';
import { COST } from '../wasm/values.ts';
import { Arrays } from './arrays.ts';
import { Canvas } from './canvas.ts';
import { hslToRgb, hsvToRgb } from './colors.ts';
import { Halt } from './halt.ts';
import { Memory } from './memory.ts';

/** About a tenth of a millisecond. V8 can put in optimised code only between two calls, so this also lets it tier up. */
const SLICE_OPERATIONS = 200_000;
const RANDOM_COUNT = 32_768;

export interface Executable {
  readonly module: WebAssembly.Module;
  readonly plan: Plan;
}

/** One `text` command. */
export interface Writing {
  readonly caption: Caption;
  readonly x: number;
  readonly y: number;
  readonly isCentred: boolean;
  readonly height: number;
  readonly color: Color;
  /** The sum of 1 for bold, 2 for italic and 4 for smooth. */
  readonly style: number;
}

export interface Surroundings {
  readonly size: Size;
  readonly random: Random;
  /** Gives back the operations that it took. */
  write(surface: Surface, writing: Writing): number;
}

/** As C has it, where 1 to any power is 1. */
const power = (base: number, exponent: number): number =>
  base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;

function stop(cause: number, line: number): never {
  if (cause === STOPS.unbalanced) throw new Halt(line, 'its brackets do not pair up', 'add the one that is missing');
  const budget = `gosub passed the budget of ${counted(BUDGETS.gosubDepth)} levels`;
  throw new Halt(line, budget, 'leave each subroutine with return');
}

/** One running script: its variables, arrays and picture. It runs in slices, between which anything else may happen. */
export class Machine {
  readonly plan: Plan;
  readonly #memory: Memory;
  readonly #canvas: Canvas;
  readonly #functions: readonly ((position: number) => number)[];
  readonly #wasCalled: Uint8Array;
  #position: number = DONE;
  #routine: 'init' | 'render' = 'init';
  #operations = 0;

  constructor({ module, plan }: Executable, surroundings: Surroundings) {
    this.plan = plan;
    this.#memory = new Memory(plan.slotsEnd);
    this.#canvas = new Canvas(this.#memory, surroundings.size);
    this.#memory.ints[AT.picture / 4] = this.#canvas.address;
    new Float64Array(this.#memory.wasm.buffer, AT.sines).set(sineTable());
    for (const [number, address] of plan.numbers) this.#memory.floats[address / 4] = number;
    const host = { memory: this.#memory.wasm, ...this.#imports(surroundings) };
    const { exports } = new WebAssembly.Instance(module, { host });
    this.#functions = Array.from(
      { length: plan.functionCount },
      (_, n) => exports[`run${n}`] as (at: number) => number,
    );
    this.#wasCalled = new Uint8Array(plan.functionCount);
  }

  get pixels(): Uint32Array {
    return this.#canvas.pixels;
  }

  get(name: string): number {
    const address = this.plan.variables.get(name);
    return address === undefined ? 0 : this.#memory.floats[address / 4]!;
  }

  /** Does nothing if the script has no such variable. */
  set(name: string, value: number): void {
    const address = this.plan.variables.get(name);
    if (address !== undefined) this.#memory.floats[address / 4] = value;
  }

  begin(routine: 'init' | 'render'): void {
    const { ints } = this.#memory;
    ints[AT.width / 4] = routine === 'init' ? 0 : this.#canvas.width;
    ints[AT.height / 4] = routine === 'init' ? 0 : this.#canvas.height;
    ints[AT.stackBytes / 4] = 0;
    this.#routine = routine;
    this.#position = this.plan[routine];
    this.#operations = 0;
  }

  /** Runs a slice of the routine that was begun, and says whether that has ended. Throws a `Halt` at a fault. */
  runSlice(): boolean {
    this.#memory.ints[AT.fuel / 4] = SLICE_OPERATIONS;
    while (this.#position !== DONE && this.#memory.ints[AT.fuel / 4]! > 0) {
      const number = this.#position >> BLOCK_BITS;
      this.#position = this.#functions[number]!(this.#position);
      // The first call also compiles the function, which takes as long as a slice.
      if (!this.#wasCalled[number]) {
        this.#wasCalled[number] = 1;
        break;
      }
    }
    this.#operations += SLICE_OPERATIONS - this.#memory.ints[AT.fuel / 4]!;
    if (this.#position === DONE) return true;
    if (this.#operations <= BUDGETS.operations) return false;
    const line = this.plan.lines[this.#position >> BLOCK_BITS]![this.#position % 2 ** BLOCK_BITS]!;
    const cause = `:${this.#routine} passed the budget of ${counted(BUDGETS.operations)} operations`;
    throw new Halt(line, cause, 'look for an endless loop there');
  }

  #imports({ random, write }: Surroundings): Record<ImportName, (...values: number[]) => unknown> {
    const canvas = this.#canvas;
    const arrays = new Arrays(this.#memory);
    const mayDraw = (): boolean => this.#routine === 'render';
    return {
      sin: Math.sin,
      cos: Math.cos,
      asin: Math.asin,
      acos: Math.acos,
      power,
      rnd: (most) => random.below(RANDOM_COUNT) % (most + 1) || 0,
      hsv2rgb: hsvToRgb,
      hsl2rgb: hslToRgb,
      load: (slot, index) => {
        this.#operations += COST.host;
        return arrays.load(slot, index);
      },
      store: (slot, index, value, line) => {
        this.#operations += COST.host;
        arrays.store(slot, index, value, line);
      },
      stop,
      clear: () => mayDraw() && canvas.clear(),
      fade: (amount) => mayDraw() && canvas.fade(amount),
      scroll: (dx, dy) => mayDraw() && canvas.scroll(dx, dy),
      line: (x1, y1, x2, y2, color) => mayDraw() && canvas.line(x1, y1, x2, y2, color),
      rect: (x1, y1, x2, y2, color, fill) => mayDraw() && canvas.rect(x1, y1, x2, y2, color, fill !== 0),
      circle: (x, y, radius, color, fill, line) => mayDraw() && canvas.circle(x, y, radius, color, fill !== 0, line),
      text: (caption, x, y, centre, height, color, style) =>
        mayDraw() &&
        write(canvas, { caption: this.plan.captions[caption]!, x, y, isCentred: centre !== 0, height, color, style }),
    };
  }
}
