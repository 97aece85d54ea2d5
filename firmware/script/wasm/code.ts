/** The WebAssembly instructions that scripts need, written as nested calls: `i32.add(a, b)` is `a`, `b`, then the add. */

/** Bytes, nested as they were put together. */
export type Code = number | readonly Code[];

export const I32 = 0x7f;
export const F32 = 0x7d;
export const F64 = 0x7c;
const NO_VALUE = 0x40;
const END = 0x0b;

/** LEB128. */
export function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

const scratch = new DataView(new ArrayBuffer(8));
const scratchBytes = (count: number): Code => Array.from({ length: count }, (_, at) => scratch.getUint8(at));

const op =
  (...opcode: number[]) =>
  (...operands: Code[]): Code => [operands, opcode];

/** The address is `offset` plus what `base` gives. */
const load =
  (opcode: number) =>
  (offset: number, base: Code = i32.const(0)): Code => [base, opcode, 2, unsigned(offset)];

const store =
  (opcode: number) =>
  (offset: number, value: Code, base: Code = i32.const(0)): Code => [base, value, opcode, 2, unsigned(offset)];

export const i32 = {
  const: (value: number): Code => [0x41, signed(value)],
  load: load(0x28),
  store: store(0x36),
  eqz: op(0x45),
  ne: op(0x47),
  ltU: op(0x49),
  leS: op(0x4c),
  add: op(0x6a),
  sub: op(0x6b),
  mul: op(0x6c),
  remS: op(0x6f),
  and: op(0x71),
  or: op(0x72),
  shl: op(0x74),
  shrU: op(0x76),
  lowOfI64: op(0xa7),
  bitsOfF32: op(0xbc),
  truncSatF32: op(0xfc, 0),
  truncSatF64: op(0xfc, 2),
};

export const i64 = {
  bitsOfF64: op(0xbd),
};

export const f32 = {
  const(value: number): Code {
    scratch.setFloat32(0, value, true);
    return [0x43, scratchBytes(4)];
  },
  load: load(0x2a),
  store: store(0x38),
  eq: op(0x5b),
  ne: op(0x5c),
  lt: op(0x5d),
  gt: op(0x5e),
  le: op(0x5f),
  ge: op(0x60),
  abs: op(0x8b),
  neg: op(0x8c),
  ceil: op(0x8d),
  floor: op(0x8e),
  trunc: op(0x8f),
  sqrt: op(0x91),
  add: op(0x92),
  sub: op(0x93),
  mul: op(0x94),
  div: op(0x95),
  fromI32: op(0xb2),
  fromF64: op(0xb6),
};

export const f64 = {
  const(value: number): Code {
    scratch.setFloat64(0, value, true);
    return [0x44, scratchBytes(8)];
  },
  load: load(0x2b),
  trunc: op(0x9d),
  add: op(0xa0),
  sub: op(0xa1),
  mul: op(0xa2),
  div: op(0xa3),
  min: op(0xa4),
  max: op(0xa5),
  copysign: op(0xa6),
  fromF32: op(0xbb),
};

export interface Local {
  readonly get: Code;
  /** Without a value, it takes the one on top of the stack. */
  set(value?: Code): Code;
  /** Sets it and also gives the value. */
  tee(value: Code): Code;
}

/** Parameters count first, then a function's own locals. */
export function local(index: number): Local {
  return { get: [0x20, index], set: (value = []) => [value, 0x21, index], tee: (value) => [value, 0x22, index] };
}

export const call = (index: number, ...operands: Code[]): Code => [operands, 0x10, unsigned(index)];
export const select = (yes: Code, no: Code, condition: Code): Code => [yes, no, condition, 0x1b];
export const giveBack = (value: Code): Code => [value, 0x0f];
export const unreachable: Code = 0x00;

export const when = (condition: Code, ...body: Code[]): Code => [condition, 0x04, NO_VALUE, body, END];
export const either = (condition: Code, yes: Code, no: Code, type: number = NO_VALUE): Code => [
  [condition, 0x04, type, yes],
  [0x05, no, END],
];

/** A branch to a loop goes to its start, and a branch to a block goes to its end. `depth` counts outwards from 0. */
export const loop = (...body: Code[]): Code => [0x03, NO_VALUE, body, END];
export const block = (...body: Code[]): Code => [0x02, NO_VALUE, body, END];
export const branch = (depth: number): Code => [0x0c, unsigned(depth)];

/** Branches to the depth that `index` gives, which is below `count`. */
export function branchBy(index: Code, count: number): Code {
  return [index, 0x0e, unsigned(count - 1), Array.from({ length: count }, (_, depth) => unsigned(depth))];
}

export function flatten(code: Code): Uint8Array {
  const bytes: number[] = [];
  const append = (piece: Code): void => {
    if (typeof piece === 'number') bytes.push(piece);
    else for (const inner of piece) append(inner);
  };
  append(code);
  return Uint8Array.from(bytes);
}
