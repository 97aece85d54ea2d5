/**
 * Each function is one loop round a table of its blocks. A jump forwards goes straight to its block. Any other sets
 * `position` and goes round the loop, where the function comes back if its fuel is spent or the position is not its own.
 * Calling it again with that position goes on from there.
 */
import { BUDGETS } from '../budgets.ts';
import type { Caption, Config, Counting, Instruction, Place, Program } from '../program.ts';
import type { Work } from '../work.ts';
import { type Layout, layOut } from './blocks.ts';
import {
  block,
  branch,
  branchBy,
  type Code,
  f32,
  giveBack,
  I32,
  i32,
  loop,
  select,
  unreachable,
  when,
} from './code.ts';
import { compileCommand, isShape } from './commands.ts';
import { AT, BLOCK_BITS, DONE, IMPORTS, STOPS } from './host.ts';
import { fuel, int, LOCAL_TYPES, limit, position, start, step } from './locals.ts';
import { type Definition, encodeBody, encodeModule, type Signature } from './module.ts';
import { COST, Values } from './values.ts';

const SIGNATURE: Signature = { params: [I32], results: [I32] };
const BLOCK_MASK = 2 ** BLOCK_BITS - 1;

/** What the machine must know of a module. */
export interface Plan {
  /** Function n is exported as `run<n>`. */
  readonly functionCount: number;
  /** Positions. */
  readonly init: number;
  readonly render: number;
  /** For each function, the line at which each of its blocks starts. */
  readonly lines: readonly (readonly number[])[];
  /** The addresses of those that the script uses. */
  readonly variables: ReadonlyMap<string, number>;
  /** The address at which each number belongs. */
  readonly numbers: ReadonlyMap<number, number>;
  readonly slotsEnd: number;
  readonly configs: readonly Config[];
  readonly captions: readonly Caption[];
}

interface Unit {
  readonly layout: Layout;
  readonly values: Values;
  readonly captions: Caption[];
}

/** The ways out of one block. `nesting` is the number of `when`s round the code. */
interface Exits {
  /** The position of the block that follows. */
  readonly following: number;
  to(place: Place, nesting?: number): Code;
  toPosition(target: Code, nesting?: number): Code;
}

/** Start, limit and step are worked out anew for each pass. A step of 0 is 1 or -1, whichever leads to the limit. */
function compileNext(counting: Counting, values: Values, again: Code): Code {
  const counter = (): Code => values.float(counting.counter);
  const towardsLimit = select(f32.const(1), f32.const(-1), f32.lt(start.get, limit.get));
  return [
    [start.set(values.float(counting.start)), limit.set(values.float(counting.limit))],
    step.set(select(step.tee(values.float(counting.step)), towardsLimit, f32.ne(step.get, f32.const(0)))),
    start.set(counter()),
    when(
      i32.eqz(select(f32.ge(start.get, limit.get), f32.le(start.get, limit.get), f32.gt(step.get, f32.const(0)))),
      values.assign(counting.counter, f32.add(start.get, step.get)),
      again,
    ),
  ];
}

function compileInstruction(instruction: Instruction, { values, captions }: Unit, exits: Exits): Code {
  values.line = instruction.line;
  switch (instruction.kind) {
    case 'assign':
      return values.assign(instruction.target, values.float(instruction.value));
    case 'command': {
      const code = compileCommand(instruction, values, captions);
      const pause = when(i32.leS(fuel.get, i32.const(0)), exits.toPosition(i32.const(exits.following), 1));
      return isShape(instruction) ? [code, pause] : code;
    }
    case 'goto':
      return exits.to(instruction.to);
    case 'unless':
      return when(i32.eqz(values.truth(instruction.condition)), exits.to(instruction.to, 1));
    case 'next':
      return compileNext(instruction.counting, values, exits.to(instruction.to, 1));
    case 'gosub':
      return [
        when(i32.leS(i32.const(BUDGETS.gosubDepth * 4), int.tee(i32.load(AT.stackBytes))), values.stop(STOPS.tooDeep)),
        i32.store(AT.stack, i32.const(exits.following), int.get),
        i32.store(AT.stackBytes, i32.add(int.get, i32.const(4))),
        exits.to(instruction.to),
      ];
    case 'return':
      return when(
        i32.load(AT.stackBytes),
        i32.store(AT.stackBytes, int.tee(i32.sub(i32.load(AT.stackBytes), i32.const(4)))),
        exits.toPosition(i32.load(AT.stack, int.get), 1),
      );
    case 'end':
      return exits.toPosition(i32.const(DONE));
  }
}

function exitsOf({ functions, positions }: Layout, number: number, index: number): Exits {
  const own = (number << BLOCK_BITS) | index;
  const blocksAfter = functions[number]!.length - 1 - index;
  const toPosition = (target: Code, nesting = 0): Code => [position.set(target), branch(blocksAfter + nesting)];
  return {
    following: blocksAfter > 0 ? own + 1 : (number + 1) << BLOCK_BITS,
    toPosition,
    to(place, nesting = 0) {
      const target = positions[place.at]!;
      const isAhead = target > own && target <= own + blocksAfter;
      return isAhead ? branch(target - own - 1 + nesting) : toPosition(i32.const(target), nesting);
    },
  };
}

function* compileFunction(number: number, unit: Unit): Work<Definition> {
  const blocks = unit.layout.functions[number]!;
  let code = branchBy(i32.and(position.get, i32.const(BLOCK_MASK)), blocks.length);
  for (const [index, instructions] of blocks.entries()) {
    const exits = exitsOf(unit.layout, number, index);
    const body: Code[] = [];
    unit.values.cost = 4 * COST.plain;
    for (const instruction of instructions) yield void body.push(compileInstruction(instruction, unit, exits));
    code = [block(code), fuel.set(i32.sub(fuel.get, i32.const(unit.values.cost))), body];
  }
  const isForeign = i32.ne(i32.shrU(position.get, i32.const(BLOCK_BITS)), i32.const(number));
  const mustLeave = i32.or(isForeign, i32.leS(fuel.get, i32.const(0)));
  const leave = [i32.store(AT.fuel, i32.sub(fuel.get, i32.const(COST.host))), giveBack(position.get)];
  const runOn = [position.set(i32.const((number + 1) << BLOCK_BITS)), branch(0)];
  const whole = [fuel.set(i32.load(AT.fuel)), loop(when(mustLeave, leave), code, runOn), unreachable];
  return { name: `run${number}`, signature: SIGNATURE, body: encodeBody(LOCAL_TYPES, whole) };
}

/** Of the script's text only numbers reach the module. */
export function* compile(program: Program): Work<{ bytes: Uint8Array<ArrayBuffer>; plan: Plan }> {
  const layout = yield* layOut(program);
  const unit: Unit = { layout, values: new Values(), captions: [] };
  const definitions: Definition[] = [];
  const lines: number[][] = [];
  for (const [number, blocks] of layout.functions.entries()) {
    definitions.push(yield* compileFunction(number, unit));
    lines.push(blocks.map(([first]) => first!.line));
  }
  return {
    bytes: yield* encodeModule(IMPORTS, definitions, unit.values.slotsEnd),
    plan: {
      functionCount: layout.functions.length,
      init: program.init ? layout.positions[program.init.at]! : DONE,
      render: layout.positions[program.render.at]!,
      lines,
      variables: unit.values.variables,
      numbers: unit.values.numbers,
      slotsEnd: unit.values.slotsEnd,
      configs: program.configs,
      captions: unit.captions,
    },
  };
}
