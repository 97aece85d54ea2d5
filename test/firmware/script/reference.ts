/**
 * A plain evaluator of Jinx!Script's rules, and random programs for it. A program is a tree that the evaluator walks
 * and `print` writes out, so nothing is shared with the parser or the compiler.
 */
import fc from 'fast-check';

const float = Math.fround;
const cut = (x) => (Math.abs(x) < 2 ** 31 ? x | 0 : -(2 ** 31));
const level = (x) => Math.max(0, Math.min(255, cut(x)));

const OPERATORS = {
  '|': [1, (a, b) => Number(a !== 0 || b !== 0)],
  '&': [2, (a, b) => Number(a !== 0 && b !== 0)],
  '=': [3, (a, b) => Number(a === b)],
  '<>': [3, (a, b) => Number(a !== b)],
  '<': [3, (a, b) => Number(a < b)],
  '<=': [3, (a, b) => Number(a <= b)],
  '>': [3, (a, b) => Number(a > b)],
  '>=': [3, (a, b) => Number(a >= b)],
  '+': [4, (a, b) => a + b],
  '-': [4, (a, b) => a - b],
  '*': [5, (a, b) => a * b],
  '/': [5, (a, b) => a / b],
  '%': [5, (a, b) => (cut(a) % cut(b)) | 0],
  '^': [6, (a, b) => (a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b)],
};

const FUNCTIONS = {
  sin: Math.sin,
  cos: Math.cos,
  asin: Math.asin,
  acos: Math.acos,
  sqr: Math.sqrt,
  floor: Math.floor,
  ceil: Math.ceil,
  round: (x) => Math.sign(x) * Math.round(Math.abs(x)),
  rnd: (x, random) => (random.below(32768) % (cut(x) + 1)) | 0,
};

export const VARIABLES = ['a', 'b', 'lines', 'step', 'to'];

const node = (kind, parts) => fc.record({ kind: fc.constant(kind), ...parts }, { noNullPrototype: true });
const list = (item, most) => fc.array(item, { minLength: 1, maxLength: most });
const number = node('number', {
  value: fc.oneof(
    fc.nat(7),
    fc.nat(7),
    fc.nat(3000).map((n) => n / 8),
    fc.constantFrom(0.1, 70_000, 2e9, 3e9),
  ),
});
const variable = node('variable', { name: fc.constantFrom(...VARIABLES) });

function expression(operators, depth) {
  if (depth === 0) return fc.oneof(number, variable);
  const inner = expression(operators, depth - 1);
  const binary = node('binary', { operator: fc.constantFrom(...operators), left: inner, right: inner });
  const call = node('call', { name: fc.constantFrom(...Object.keys(FUNCTIONS)), argument: inner });
  const element = node('element', { name: fc.constantFrom('a', 'list'), index: inner });
  return fc.oneof(number, variable, binary, binary, binary, call, element, node('negate', { operand: inner }));
}

const value = expression(['+', '-', '*', '/', '%', '^'], 3);
const short = expression(['+', '-', '%'], 1);
const condition = expression(Object.keys(OPERATORS), 3);
const target = fc.oneof(variable, node('element', { name: fc.constantFrom('a', 'list'), index: short }));

function block(depth, inLoop, mayCall) {
  const assign = node('assign', { target, value });
  const choices = [
    assign,
    assign,
    node('pset', { inputs: fc.tuple(short, short, value, value, value) }),
    node('pget', { inputs: fc.tuple(short, short), outputs: fc.tuple(target, target, target) }),
    ...(inLoop ? [node('break', {}), node('continue', {})] : []),
    mayCall ? node('gosub', {}) : node('return', {}),
  ];
  if (depth > 0) {
    const [branch, body] = [block(depth - 1, inLoop, mayCall), block(depth - 1, true, mayCall)];
    choices.push(
      node('if', { branches: list(fc.tuple(condition, branch), 3), otherwise: fc.option(branch) }),
      node('for', { counter: variable, start: short, limit: short, step: fc.option(short), body }),
      node('while', { condition, body }),
    );
  }
  return list(fc.oneof(...choices), 6);
}

/** `padding` pushes the program across the borders between compiled functions. */
export const programs = fc.record({ main: block(2, false, true), sub: block(1, false, false), padding: fc.nat(130) });

/** Each loop pass uses one up, so that all programs end. */
const PASSES = 200;

function printValue(e, above = 0) {
  if (e.kind === 'number') return String(e.value);
  if (e.kind === 'variable') return e.name;
  if (e.kind === 'element') return `${e.name}[${printValue(e.index)}]`;
  if (e.kind === 'call') return `${e.name}(${printValue(e.argument)})`;
  if (e.kind === 'negate') return above > 7 ? `(${printValue(e)})` : `-${printValue(e.operand, 8)}`;
  const [rank] = OPERATORS[e.operator];
  const text = `${printValue(e.left, rank)}${e.operator}${printValue(e.right, rank + 1)}`;
  return rank < above ? `(${text})` : text;
}

function printStatement(s) {
  const all = (values) => values.map((each) => printValue(each)).join(', ');
  const lines = (body) => body.flatMap(printStatement);
  const guarded = (body) => ['passes=passes+1', `if passes>${PASSES}`, 'end', 'endif', ...lines(body)];
  switch (s.kind) {
    case 'assign':
      return [`${printValue(s.target)} = ${printValue(s.value)}`];
    case 'pset':
    case 'pget':
      return [`${s.kind} ${all([...s.inputs, ...(s.outputs ?? [])])}`];
    case 'if':
      return [
        ...s.branches.flatMap(([test, body], i) => [`${i ? 'else if' : 'if'} ${printValue(test)}`, ...lines(body)]),
        ...(s.otherwise ? ['else', ...lines(s.otherwise)] : []),
        'endif',
      ];
    case 'for':
      return [
        `for ${s.counter.name}=${printValue(s.start)} to ${printValue(s.limit)}${s.step ? ` step ${printValue(s.step)}` : ''}`,
        ...guarded(s.body),
        'next',
      ];
    case 'while':
      return [`while ${printValue(s.condition)}`, ...guarded(s.body), 'wend'];
    default:
      return [s.kind === 'gosub' ? 'gosub sub' : s.kind];
  }
}

export function print({ main, sub, padding }) {
  const idle = Array(padding).fill('return');
  return [
    ':render',
    ...idle,
    ...main.flatMap(printStatement),
    'end',
    ':sub',
    ...sub.flatMap(printStatement),
    'return',
  ].join('\n');
}

export function createEvaluator({ main, sub }, { width, height }, random) {
  const store = new Map();
  const pixels = new Uint32Array(width * height);
  let passes = 0;

  function evaluate(e) {
    if (e.kind === 'number') return float(e.value);
    if (e.kind === 'variable') return store.get(e.name) ?? 0;
    if (e.kind === 'negate') return -evaluate(e.operand);
    if (e.kind === 'call') return float(FUNCTIONS[e.name](evaluate(e.argument), random));
    if (e.kind === 'binary') return float(OPERATORS[e.operator][1](evaluate(e.left), evaluate(e.right)));
    const index = cut(evaluate(e.index));
    return index < 0 ? float(index) : (store.get(`${e.name}[${index}]`) ?? 0);
  }

  const keyOf = (t) => (t.kind === 'variable' ? t.name : `${t.name}[${cut(evaluate(t.index))}]`);

  function countOn({ counter, start, limit, step }) {
    const [from, to] = [evaluate(start), evaluate(limit)];
    const given = step ? evaluate(step) : 0;
    const by = given !== 0 ? given : from < to ? 1 : -1;
    const now = evaluate(counter);
    if (by > 0 ? now >= to : now <= to) return false;
    store.set(counter.name, float(now + by));
    return true;
  }

  function loop(body, goesOn) {
    do {
      const exit = ++passes > PASSES ? 'end' : execute(body);
      if (exit === 'break') break;
      if (exit && exit !== 'continue') return exit;
    } while (goesOn());
  }

  function touchPixel({ kind, inputs, outputs }) {
    const [x, y, ...color] = inputs.map(evaluate);
    const at = cut(x) >= 0 && cut(x) < width && cut(y) >= 0 ? cut(y) * width + cut(x) : -1;
    const found = pixels[at] ?? 0;
    if (kind === 'pset') pixels[at] = level(color[0]) + 256 * level(color[1]) + 65536 * level(color[2]);
    else for (const [i, output] of outputs.entries()) store.set(keyOf(output), (found >> (8 * i)) & 255);
  }

  /** Gives the word that makes the program leave the block, if there is one. */
  function step(s) {
    switch (s.kind) {
      case 'assign':
        return void store.set(keyOf(s.target), evaluate(s.value));
      case 'pset':
      case 'pget':
        return touchPixel(s);
      case 'if':
        return execute(s.branches.find(([test]) => evaluate(test) !== 0)?.[1] ?? s.otherwise ?? []);
      case 'for':
        store.set(s.counter.name, evaluate(s.start));
        return loop(s.body, () => countOn(s));
      case 'while':
        return evaluate(s.condition) !== 0 ? loop(s.body, () => evaluate(s.condition) !== 0) : undefined;
      case 'gosub':
        return execute(sub) === 'end' ? 'end' : undefined;
      default:
        return s.kind;
    }
  }

  function execute(body) {
    for (const statement of body) {
      const exit = step(statement);
      if (exit) return exit;
    }
  }

  return { pixels, frame: () => execute(main), get: (name) => store.get(name) ?? 0 };
}
