/**
 * Cuts a program into blocks, which are entered only at their start, and groups those into functions. Functions stay
 * small because V8 compiles each at its first call, on the engine's thread.
 */
import type { Expression, Instruction, Program } from '../program.ts';
import type { Work } from '../work.ts';
import { isShape } from './commands.ts';
import { BLOCK_BITS } from './host.ts';

/** In parts of expressions. */
const FUNCTION_SIZE = 1500;

export interface Layout {
  /** For each function its blocks, and for each block its instructions. */
  readonly functions: readonly (readonly Instruction[])[][];
  /** For each instruction that starts a block, the block's position. */
  readonly positions: Int32Array;
}

function sizeOf(expression: Expression): number {
  if (expression.kind === 'binary') return 1 + sizeOf(expression.left) + sizeOf(expression.right);
  if (expression.kind === 'element') return 5 + sizeOf(expression.index);
  if (expression.kind === 'call') return 10 + sizeOf(expression.argument);
  return expression.kind === 'negate' ? 1 + sizeOf(expression.operand) : 1;
}

function expressionsOf(instruction: Instruction): readonly Expression[] {
  if (instruction.kind === 'assign') return [instruction.target, instruction.value];
  if (instruction.kind === 'command') return [...instruction.inputs, ...instruction.outputs];
  if (instruction.kind === 'next') return Object.values(instruction.counting);
  return instruction.kind === 'unless' ? [instruction.condition] : [];
}

const endsBlock = (instruction: Instruction): boolean =>
  instruction.kind === 'command' ? isShape(instruction) : instruction.kind !== 'assign';

export function* layOut({ instructions, init, render }: Program): Work<Layout> {
  const isStart = new Uint8Array(instructions.length + 1);
  for (const at of [0, render.at, init?.at ?? 0]) isStart[at] = 1;
  for (const [at, instruction] of instructions.entries()) {
    if ('to' in instruction) isStart[instruction.to.at] = 1;
    if (endsBlock(instruction)) isStart[at + 1] = 1;
    yield;
  }

  const functions: Instruction[][][] = [[]];
  const positions = new Int32Array(instructions.length);
  let size = 0;
  for (const [at, instruction] of instructions.entries()) {
    const isFull = size > FUNCTION_SIZE || (isStart[at] && functions.at(-1)!.length === 2 ** BLOCK_BITS);
    if (isFull) {
      functions.push([]);
      size = 0;
    }
    const blocks = functions.at(-1)!;
    if (isFull || isStart[at]) positions[at] = ((functions.length - 1) << BLOCK_BITS) | (blocks.push([]) - 1);
    blocks.at(-1)!.push(instruction);
    for (const expression of expressionsOf(instruction)) size += 1 + sizeOf(expression);
    yield;
  }
  return { functions, positions };
}
