import type { Time, Vars } from '../../core/effect.ts';
import { type Executable, Machine, type Surroundings } from '../../script/run/machine.ts';
import type { Inputs } from './inputs.ts';

/** One version of a script, from its `:init` on. It makes one picture after another. */
export class Session {
  readonly #executable: Executable;
  readonly #surroundings: Surroundings;
  readonly #inputs: Inputs;
  readonly #vars: Vars;
  #machine: Machine | undefined;
  #configValues: readonly number[] = [];
  #varsVersion = 0;
  #phase: 'resting' | 'init' | 'render' = 'resting';

  constructor(executable: Executable, surroundings: Surroundings, inputs: Inputs, vars: Vars) {
    this.#executable = executable;
    this.#surroundings = surroundings;
    this.#inputs = inputs;
    this.#vars = vars;
  }

  /** Works a little on the next picture, and gives it once it is whole. Throws a `Halt` if the script is stopped. */
  advance(time: Time): Uint32Array | undefined {
    if (this.#phase === 'resting') {
      if (this.#machine && this.#vars.version !== this.#varsVersion) this.#followVars(this.#machine);
      const routine = this.#machine ? 'render' : 'init';
      this.#machine ??= this.#createMachine();
      this.#begin(this.#machine, routine, time);
    }
    const machine = this.#machine!;
    if (!machine.runSlice()) return undefined;
    if (this.#phase === 'init') return void this.#begin(machine, 'render', time);
    this.#phase = 'resting';
    return machine.pixels;
  }

  /** After a `Halt`: starts over if `vars` have since changed a `config` value, and says whether it did. */
  revive(): boolean {
    if (this.#vars.version === this.#varsVersion) return false;
    const before = this.#configValues;
    if (this.#readConfig().every((value, index) => value === before[index])) return false;
    this.#machine = undefined;
    this.#phase = 'resting';
    return true;
  }

  #begin(machine: Machine, routine: 'init' | 'render', time: Time): void {
    this.#phase = routine;
    this.#inputs.setForFrame(machine, time);
    machine.begin(routine);
  }

  #readConfig(): readonly number[] {
    this.#varsVersion = this.#vars.version;
    this.#configValues = this.#inputs.configValues(this.#executable.plan.configs);
    return this.#configValues;
  }

  #createMachine(): Machine {
    const machine = new Machine(this.#executable, this.#surroundings);
    this.#inputs.setOnce(machine);
    for (const [index, value] of this.#readConfig().entries()) machine.set(machine.plan.configs[index]!.name, value);
    return machine;
  }

  /** A changed value is put in while the script runs on, unless its `:init` has built on the old one. */
  #followVars(machine: Machine): void {
    const before = this.#configValues;
    for (const [index, value] of this.#readConfig().entries()) {
      if (value === before[index]) continue;
      const { name, shapesInit } = machine.plan.configs[index]!;
      if (shapesInit) this.#machine = undefined;
      else machine.set(name, value);
    }
  }
}
