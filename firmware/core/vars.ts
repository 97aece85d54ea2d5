import type { Vars, VarValue } from './effect.ts';
import { Refusal } from './errors.ts';
import { LIMITS } from './limits.ts';

type Changes = Readonly<Record<string, VarValue | null>>;

export class VarStore implements Vars {
  values: ReadonlyMap<string, VarValue> = new Map();
  version = 0;

  /** Throws if the changes would pass the limit. */
  check(changes: Changes): void {
    if (this.#with(changes).size > LIMITS.vars) {
      throw new Refusal(`vars: more than the limit of ${LIMITS.vars} names; set those no longer needed to null`);
    }
  }

  set(changes: Changes): void {
    this.values = this.#with(changes);
    this.version++;
  }

  #with(changes: Changes): Map<string, VarValue> {
    const values = new Map(this.values);
    for (const [name, value] of Object.entries(changes)) {
      if (value === null) values.delete(name.toLowerCase());
      else values.set(name.toLowerCase(), value);
    }
    return values;
  }
}
