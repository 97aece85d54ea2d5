/**
 * Jinx! removes the blanks of an expression, splits it at its operators and accepts whatever lies between them.
 * Published scripts lean on that, so odd pieces get the value that they have there, and a warning.
 */
import { BUDGETS } from '../budgets.ts';
import { type Expression, FUNCTIONS, type Operator, type Target } from '../program.ts';
import type { Names } from './names.ts';
import type { Report } from './report.ts';
import { nameOf, part, quote, type Span } from './span.ts';

/** What the readers of one script share. */
export interface Scope {
  readonly report: Report;
  readonly names: Names;
}

export const ZERO: Expression = { kind: 'number', value: 0 };

/** An exponent has no sign, because the sign is an operator: `1e-2` is 1 minus 2. */
const NUMBER = /^(\d+\.?\d*|\.\d+)(e\d+)?/;
const ODD_IN_NAME = /[-+*/%^<>=&|!,"'()[\]{}\\]/;

/** Spellings and their operators. Longer spellings come first. */
type Level = readonly (readonly [string, Operator])[];

const level = (spellings: Record<string, Operator>): Level => Object.entries(spellings);

interface Grammar {
  /** From the loosest binding to the tightest. All group from the left. */
  readonly levels: readonly Level[];
  /** Finds the end of a piece. */
  readonly stop: RegExp;
}

const VALUE: Grammar = {
  levels: [level({ '+': '+', '-': '-' }), level({ '*': '*', '/': '/', '%': '%' }), level({ '^': '^' })],
  stop: /[-+*/%^()[\]]|$/g,
};

const CONDITION: Grammar = {
  levels: [
    level({ '||': '|', '|': '|' }),
    level({ '&&': '&', '&': '&' }),
    [
      ...level({ '<>': '<>', '><': '<>', '!=': '<>', '<=': '<=', '=<': '<=', '>=': '>=', '=>': '>=', '==': '=' }),
      ...level({ '<': '<', '>': '>', '=': '=' }),
    ],
    ...VALUE.levels,
  ],
  stop: /[-+*/%^()[\]<>=&|]|!=|$/g,
};

function hintFor(junk: string): string {
  if (/^,\d/.test(junk)) return 'write decimals with a point';
  if (junk === 'e') return 'write small numbers out, such as 0.01';
  if (/^(and|or)/.test(junk)) return 'join conditions with & and |';
  if (/[<>=&|]/.test(junk)) return 'comparisons work only after if and while';
  return 'put an operator such as * there, or start a comment with #';
}

/** Reads text whose brackets pair up. */
class Reader {
  readonly #span: Span;
  readonly #scope: Scope;
  readonly #grammar: Grammar;
  /** Without blanks. */
  readonly #text: string;
  /** Where each character of `#text` stands in the span. */
  readonly #offsets: number[] = [];
  #at = 0;

  constructor(span: Span, scope: Scope, grammar: Grammar) {
    this.#span = span;
    this.#scope = scope;
    this.#grammar = grammar;
    this.#text = span.text.replace(/\s/g, '');
    for (let i = 0; i < span.text.length; i++)
      if (span.text[i] === this.#text[this.#offsets.length]) this.#offsets.push(i);
  }

  read(depth = 0): Expression {
    const operators = this.#grammar.levels[depth];
    if (!operators) return this.#signed();
    let left = this.read(depth + 1);
    for (;;) {
      const found = operators.find(([spelling]) => this.#text.startsWith(spelling, this.#at));
      if (!found) return left;
      this.#at += found[0].length;
      left = { kind: 'binary', operator: found[1], left, right: this.read(depth + 1) };
    }
  }

  #place(at: number): Span {
    const { line, column, text } = this.#span;
    return { text: '', line, column: column + (this.#offsets[at] ?? text.length) };
  }

  #warn(at: number, message: string, hint: string): void {
    this.#scope.report.warn(this.#place(at), message, hint);
  }

  /** Signs do not cancel: `--3` is -3. */
  #signed(): Expression {
    let isNegative = false;
    while (this.#text[this.#at] === '-' || this.#text[this.#at] === '+') {
      if (this.#text[this.#at++] === '-') isNegative = true;
    }
    const operand = this.#operand();
    return isNegative ? { kind: 'negate', operand } : operand;
  }

  #operand(): Expression {
    const start = this.#at;
    const piece = this.#piece().toLowerCase();
    const numeral = NUMBER.exec(piece)?.[0];
    if (numeral) {
      this.#dropRest(start + numeral.length);
      return { kind: 'number', value: Math.fround(Number(numeral)) };
    }
    const bracket = this.#text[this.#at];
    if (bracket !== '(' && bracket !== '[') return this.#named(start, piece);
    const value = bracket === '(' ? this.#call(start, piece) : this.#element(start, piece);
    // What follows an element becomes part of its name, and so spoils it.
    return this.#dropRest(this.#at) && bracket === '[' ? ZERO : value;
  }

  #piece(): string {
    const { stop } = this.#grammar;
    const start = this.#at;
    stop.lastIndex = start;
    this.#at = stop.exec(this.#text)!.index;
    return this.#text.slice(start, this.#at);
  }

  #bracketed(): Expression {
    this.#at++;
    const inside = this.read();
    this.#at++;
    return inside;
  }

  /** Passes over all up to the next operator, and says whether anything lay between `from` and there. */
  #dropRest(from: number): boolean {
    for (this.#piece(); this.#text[this.#at] === '(' || this.#text[this.#at] === '['; this.#piece()) this.#bracketed();
    const junk = this.#text.slice(from, this.#at);
    if (junk) this.#warn(from, `${quote(junk)} means nothing here`, hintFor(junk.toLowerCase()));
    return junk !== '';
  }

  #named(start: number, name: string): Expression {
    if (name === '') {
      this.#warn(start, 'a value is missing, and counts as 0', 'add it, or start a comment with #');
      return ZERO;
    }
    const odd = ODD_IN_NAME.exec(name);
    if (odd) this.#warn(start, `${quote(name)} is read as one name, which is 0`, hintFor(name.slice(odd.index)));
    else this.#scope.names.read(name, this.#place(start));
    return { kind: 'variable', name };
  }

  #call(start: number, word: string): Expression {
    const argument = this.#bracketed();
    if (word === '') return argument;
    const name = FUNCTIONS.find((known) => known === word);
    if (name) return { kind: 'call', name, argument };
    this.#warn(start, `there is no function ${quote(word)}, so it gives 0`, `there are ${FUNCTIONS.join(', ')}`);
    return ZERO;
  }

  #element(start: number, name: string): Expression {
    this.#scope.names.read(`${name}[]`, this.#place(start));
    return { kind: 'element', name, index: this.#bracketed() };
  }
}

function checkBrackets(span: Span, report: Report): boolean {
  const { text } = span;
  const open: number[] = [];
  for (let i = 0; i < text.length; i++) {
    const character = text[i]!;
    if (character === '(' || character === '[') open.push(i);
    if (open.length > BUDGETS.bracketDepth) {
      report.error(part(span, i), `brackets nest more than ${BUDGETS.bracketDepth} deep`, 'split the line');
      return false;
    }
    const partner = character === ')' ? '(' : character === ']' ? '[' : undefined;
    if (partner && text[open.pop() ?? -1] !== partner) {
      report.lateError(part(span, i), `this "${character}" has no "${partner}"`, 'add one, or take this one away');
      return false;
    }
  }
  const [unclosed] = open;
  if (unclosed !== undefined) {
    report.lateError(part(span, unclosed), `this "${text[unclosed]}" is never closed`, 'add its closing bracket');
  }
  return unclosed === undefined;
}

function read(span: Span, scope: Scope, grammar: Grammar): Expression {
  return checkBrackets(span, scope.report) ? new Reader(span, scope, grammar).read() : { kind: 'unbalanced' };
}

export const readValue = (span: Span, scope: Scope): Expression => read(span, scope, VALUE);

/** Only here do comparisons, `&` and `|` count as operators. */
export const readCondition = (span: Span, scope: Scope): Expression => read(span, scope, CONDITION);

export function readTarget(span: Span, scope: Scope): Target {
  const bracket = span.text.indexOf('[');
  const name = nameOf(bracket < 0 ? span.text : span.text.slice(0, bracket));
  if (name === '') scope.report.error(span, 'the name of a variable is missing', 'write it as in size=5');
  else if (NUMBER.test(name) || ODD_IN_NAME.test(name)) {
    scope.report.warn(span, `${quote(name)} is no name that can be read again`, 'write it as in size=size+1');
  }
  scope.names.set(bracket < 0 ? name : `${name}[]`);
  if (bracket < 0) return { kind: 'variable', name };
  const isBalanced = checkBrackets(span, scope.report);
  const inside = part(span, bracket + 1, span.text.lastIndexOf(']'));
  return { kind: 'element', name, index: isBalanced ? readValue(inside, scope) : { kind: 'unbalanced' } };
}
