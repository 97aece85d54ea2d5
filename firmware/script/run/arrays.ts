import { BUDGETS, counted } from '../budgets.ts';
import { Halt } from './halt.ts';
import type { Memory } from './memory.ts';

const SHORTEST = 64;

/**
 * An array's low indices lie side by side in memory, where compiled code reaches them by itself. It comes here for all
 * others. `slot` is the address of the array's length, which the address of its elements follows.
 */
export class Arrays {
  readonly #memory: Memory;
  readonly #sparse = new Map<number, Map<number, number>>();
  #denseBytes = 0;
  #sparseCount = 0;

  constructor(memory: Memory) {
    this.#memory = memory;
  }

  /** As in Jinx!, a negative index reads as itself. */
  load(slot: number, index: number): number {
    return index < 0 ? index : (this.#sparse.get(slot)?.get(index) ?? 0);
  }

  store(slot: number, index: number, value: number, line: number): void {
    if (index < 0) return;
    if (this.#growTo(slot, index)) {
      const { ints, floats } = this.#memory;
      floats[ints[slot / 4 + 1]! / 4 + index] = value;
      return;
    }
    const elements = this.#sparse.get(slot) ?? new Map<number, number>();
    if (!elements.has(index) && ++this.#sparseCount > BUDGETS.sparseElements) {
      const budget = `${BUDGETS.arrayBytes / 2 ** 20} MB and ${counted(BUDGETS.sparseElements)} further elements`;
      throw new Halt(line, `its arrays passed the budget of ${budget}`, 'look for an index that keeps growing');
    }
    this.#sparse.set(slot, elements.set(index, value));
  }

  /** An index that is refused once is refused for good, so no sparse element ever has to move. */
  #growTo(slot: number, index: number): boolean {
    if (index >= BUDGETS.denseIndices) return false;
    const length = Math.max(SHORTEST, 2 ** (32 - Math.clz32(index)));
    if (this.#denseBytes + length * 4 > BUDGETS.arrayBytes) return false;
    this.#denseBytes += length * 4;
    const address = this.#memory.allocate(length * 4);
    const { ints } = this.#memory;
    const from = ints[slot / 4 + 1]! / 4;
    ints.copyWithin(address / 4, from, from + ints[slot / 4]!);
    ints[slot / 4] = length;
    ints[slot / 4 + 1] = address;
    return true;
  }
}
