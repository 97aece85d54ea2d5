import type { Expression, FunctionName, Operator, Target } from '../program.ts';
import { type Code, either, F32, f32, f64, i32, unreachable } from './code.ts';
import { cut, cutToLevel } from './cut.ts';
import { AT, callHost, STOPS } from './host.ts';
import { double, float, int } from './locals.ts';
import { cos, sin } from './sine.ts';

/** In operations, roughly as they compare in time. */
export const COST = { plain: 1, element: 5, divide: 8, sine: 20, host: 60 } as const;

const ARITHMETIC: Partial<Record<Operator, (left: Code, right: Code) => Code>> = {
  '+': f32.add,
  '-': f32.sub,
  '*': f32.mul,
  '/': f32.div,
  // A divisor of 0 becomes 1, which leaves no remainder.
  '%': (left, right) => f32.fromI32(i32.remS(cut(left), i32.or(int.tee(cut(right)), i32.eqz(int.get)))),
  '^': (left, right) => callHost('power', left, right),
};

const COMPARISONS: Partial<Record<Operator, (left: Code, right: Code) => Code>> = {
  '=': f32.eq,
  '<>': f32.ne,
  '<': f32.lt,
  '<=': f32.le,
  '>': f32.gt,
  '>=': f32.ge,
};

const OPERATOR_COSTS: Partial<Record<Operator, number>> = { '/': COST.divide, '%': COST.divide, '^': COST.host };

const awayFromZero = (value: Code): Code =>
  f32.fromF64(f64.trunc(f64.add(double.tee(f64.fromF32(value)), f64.copysign(f64.const(0.5), double.get))));

const CALLS: Record<FunctionName, readonly [emit: (argument: Code) => Code, cost: number]> = {
  sin: [sin, COST.sine],
  cos: [cos, COST.sine],
  asin: [(argument) => callHost('asin', argument), COST.host],
  acos: [(argument) => callHost('acos', argument), COST.host],
  rnd: [(argument) => f32.fromI32(callHost('rnd', cut(argument))), COST.host],
  sqr: [f32.sqrt, COST.divide],
  floor: [f32.floor, COST.plain],
  ceil: [f32.ceil, COST.plain],
  round: [awayFromZero, COST.divide],
};

/** These are cut while compiling, which matters for scripts that are a picture written out pixel by pixel. */
function isSmallNumber(expression: Expression): expression is Extract<Expression, { kind: 'number' }> {
  return expression.kind === 'number' && expression.value < 2 ** 31;
}

/** Compiles expressions and assignments. On the way it gives each name a slot in memory, and counts the cost. */
export class Values {
  /** The address of each variable. */
  readonly variables = new Map<string, number>();
  /** The address of each number in the script. Loading one is faster than making it. */
  readonly numbers = new Map<number, number>();
  readonly #arrays = new Map<string, number>();
  /** The first address after the slots. */
  slotsEnd: number = AT.slots;
  /** The line that is being compiled. */
  line = 0;
  /** The operations in all that was compiled since this was last set to 0. */
  cost = 0;

  /** Gives a 32-bit float. */
  float(expression: Expression): Code {
    this.cost += COST.plain;
    switch (expression.kind) {
      case 'number':
        return f32.load(this.#slot(this.numbers, expression.value, 4));
      case 'variable':
        return f32.load(this.#slot(this.variables, expression.name, 4));
      case 'element':
        return this.#element(expression.name, expression.index);
      case 'negate':
        return f32.neg(this.float(expression.operand));
      case 'call': {
        const [emit, cost] = CALLS[expression.name];
        this.cost += cost;
        return emit(this.float(expression.argument));
      }
      case 'unbalanced':
        return this.stop(STOPS.unbalanced);
      case 'binary':
        return this.#binary(expression);
    }
  }

  /** Gives 1 or 0. Both sides of `&` and `|` are always worked out. */
  truth(expression: Expression): Code {
    this.cost += COST.plain;
    if (expression.kind === 'binary') {
      const { operator, left, right } = expression;
      const compare = COMPARISONS[operator];
      if (compare) return compare(this.float(left), this.float(right));
      if (operator === '&') return i32.and(this.truth(left), this.truth(right));
      if (operator === '|') return i32.or(this.truth(left), this.truth(right));
    }
    return f32.ne(this.float(expression), f32.const(0));
  }

  whole(expression: Expression): Code {
    this.cost += COST.plain;
    return isSmallNumber(expression) ? i32.const(Math.trunc(expression.value)) : cut(this.float(expression));
  }

  /** A whole number from 0 to 255. */
  level(expression: Expression): Code {
    this.cost += COST.plain;
    if (isSmallNumber(expression)) return i32.const(Math.min(255, Math.trunc(expression.value)));
    return cutToLevel(this.float(expression));
  }

  /** An element's index is worked out before `value`. */
  assign(target: Target, value: Code): Code {
    this.cost += COST.plain;
    if (target.kind === 'variable') return f32.store(this.#slot(this.variables, target.name, 4), value);
    const { slot, isDense, address } = this.#array(target.name);
    const elsewhere = callHost('store', i32.const(slot), int.get, float.get, i32.const(this.line));
    return [
      this.whole(target.index),
      float.set(value),
      int.set(),
      either(isDense, f32.store(0, float.get, address), elsewhere),
    ];
  }

  stop(cause: number): Code {
    return [callHost('stop', i32.const(cause), i32.const(this.line)), unreachable];
  }

  #slot<Name>(slots: Map<Name, number>, name: Name, bytes: number): number {
    if (!slots.has(name)) {
      slots.set(name, this.slotsEnd);
      this.slotsEnd += bytes;
    }
    return slots.get(name)!;
  }

  /** For the element whose index is in `int`. */
  #array(name: string): { slot: number; isDense: Code; address: Code } {
    const slot = this.#slot(this.#arrays, name, 8);
    this.cost += COST.element;
    return {
      slot,
      isDense: i32.ltU(int.get, i32.load(slot)),
      address: i32.add(i32.load(slot + 4), i32.shl(int.get, i32.const(2))),
    };
  }

  #element(name: string, index: Expression): Code {
    const { slot, isDense, address } = this.#array(name);
    const elsewhere = callHost('load', i32.const(slot), int.get);
    return [int.set(this.whole(index)), either(isDense, f32.load(0, address), elsewhere, F32)];
  }

  #binary(expression: Extract<Expression, { kind: 'binary' }>): Code {
    const { operator, left, right } = expression;
    const emit = ARITHMETIC[operator];
    if (!emit) return f32.fromI32(this.truth(expression));
    if (operator === '^' && right.kind === 'number' && right.value === 2) {
      return f32.mul(float.tee(this.float(left)), float.get);
    }
    this.cost += OPERATOR_COSTS[operator] ?? 0;
    return emit(this.float(left), this.float(right));
  }
}
