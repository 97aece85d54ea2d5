import { BUDGETS } from '../budgets.ts';
import type { Counting, Expression } from '../program.ts';
import { isCommand, readCommand } from './commands.ts';
import { readCondition, readTarget, readValue, type Scope, ZERO } from './expression.ts';
import type { Flow } from './flow.ts';
import { nameOf, outsideQuotes, part, quote, type Span } from './span.ts';

/** A script in the course of being read. */
export interface Draft extends Scope {
  readonly flow: Flow;
  readonly configs: { readonly name: string; readonly value: number }[];
}

/** `to` and `step` are also good names for variables, so they count as words only after a value. */
const afterValue = (word: string): RegExp =>
  new RegExp(`([^-+*/%^=([\\s]\\s+|[)\\]])${word}(?![\\p{L}_])(?=\\s*[^\\s*/%^])`, 'iu');
const TO = afterValue('to');
const STEP = afterValue('step');

/** What stands before and after the first match. The pattern's first group still belongs to what is before. */
function splitAt(span: Span, pattern: RegExp): [Span, Span] | undefined {
  const match = pattern.exec(span.text);
  if (!match) return undefined;
  return [part(span, 0, match.index + (match[1]?.length ?? 0)), part(span, match.index + match[0].length)];
}

function readCounting(at: Span, rest: Span, draft: Draft): Counting | undefined {
  const [counter, range] = splitAt(rest, /=/) ?? [];
  const [start, tail] = (range && splitAt(range, TO)) ?? [];
  if (!counter || !start || !tail) {
    draft.report.error(at, 'for needs a counter, a start and a limit', 'write it as: for i=0 to 9 [step 2]');
    return undefined;
  }
  const [limit, step] = splitAt(tail, STEP) ?? [tail];
  return {
    counter: readTarget(counter, draft),
    start: readValue(start, draft),
    limit: readValue(limit, draft),
    step: step ? readValue(step, draft) : ZERO,
  };
}

function condition(at: Span, rest: Span, draft: Draft): Expression {
  const [test] = splitAt(rest, /([\s)\]])then$/i) ?? [rest];
  if (test.text !== '') return readCondition(test, draft);
  draft.report.error(at, 'the condition is missing', 'write one, such as x<10');
  return ZERO;
}

function readConfig(at: Span, rest: Span, { report, names, configs }: Draft): void {
  const [left, right] = splitAt(rest, /=/) ?? [];
  if (!left?.text || !right?.text) {
    report.error(at, 'config needs a name and a number', 'write it as: config size=5');
    return;
  }
  const name = nameOf(left.text);
  const written = nameOf(right.text);
  const [numeral = '0'] = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/.exec(written) ?? [];
  if (numeral !== written) {
    report.warn(right, `${quote(right.text)} is read as ${numeral}`, 'config takes a plain number, such as 1.5');
  }
  names.set(name);
  configs.push({ name, value: Number(numeral) });
}

function readAssignment(line: Span, draft: Draft): void {
  const [target, value] = splitAt(line, /=/) ?? [];
  if (!target || !value) {
    const [word] = line.text.split(/[\s(]/);
    const isComment = /^(\/\/|'|rem\b)/i.test(line.text);
    const hint = isComment ? 'start a comment with #' : 'check its spelling; any other line is an assignment with =';
    draft.report.error(line, `there is no command ${quote(word || line.text)}`, hint);
  } else if (value.text === '') {
    readTarget(target, draft);
    draft.report.error(value, 'nothing follows the =', 'write the value there');
  } else {
    draft.flow.add(line, { kind: 'assign', target: readTarget(target, draft), value: readValue(value, draft) });
  }
}

/** Reads a line that starts with a word. `rest` is what follows the word. */
type Keyword = (at: Span, rest: Span, draft: Draft) => void;

function bare(act: (at: Span, flow: Flow) => void): Keyword {
  return (at, rest, { flow, report }) => {
    if (rest.text) report.warn(rest, `${quote(rest.text)} means nothing here`, 'give each command a line of its own');
    act(at, flow);
  };
}

function jump(kind: 'goto' | 'gosub'): Keyword {
  return (at, rest, { flow, report }) => {
    const name = nameOf(rest.text).replace(/^:/, '');
    if (name) flow.add(at, { kind, to: flow.placeOf(name, rest) });
    else report.error(at, `${kind} names no label`, `write it as: ${kind} draw`);
  };
}

const KEYWORDS = new Map<string, Keyword>([
  ['if', (at, rest, draft) => draft.flow.openIf(at, condition(at, rest, draft))],
  ['elseif', (at, rest, draft) => draft.flow.otherwise(at, condition(at, rest, draft))],
  ['else', bare((at, flow) => flow.otherwise(at))],
  ['endif', bare((at, flow) => flow.close('if', at))],
  ['while', (at, rest, draft) => draft.flow.openWhile(at, condition(at, rest, draft))],
  ['wend', bare((at, flow) => flow.close('while', at))],
  ['for', (at, rest, draft) => draft.flow.openFor(at, readCounting(at, rest, draft))],
  // Other BASICs name the counter after `next`, which does no harm.
  ['next', (at, _counter, { flow }) => flow.close('for', at)],
  ['break', bare((at, flow) => flow.leave('break', at))],
  ['continue', bare((at, flow) => flow.leave('continue', at))],
  ['goto', jump('goto')],
  ['gosub', jump('gosub')],
  ['return', bare((at, flow) => flow.add(at, { kind: 'return' }))],
  ['end', bare((at, flow) => flow.add(at, { kind: 'end' }))],
  ['config', readConfig],
]);

const FIRST_WORD = /^(else\s+if|end\s+if|\w+)(?=[\s(=]|$)/i;

/** The line without its comment or semicolon. */
function codeOf(whole: Span, { report }: Draft): Span {
  const [end] = /[#;]/.test(whole.text) ? outsideQuotes(whole.text, '#;') : [];
  if (end !== undefined && /^;[;\s]*[^;\s#]/.test(whole.text.slice(end))) {
    report.warn(part(whole, end + 1), 'what follows a ; is ignored', 'give each command a line of its own');
  }
  return part(whole, 0, end);
}

export function readLine(whole: Span, draft: Draft): void {
  const { flow, report } = draft;
  const line = codeOf(whole, draft);
  if (line.text === '') return;
  const [written = ''] = FIRST_WORD.exec(line.text) ?? [];
  const word = nameOf(written);
  const rest = part(line, written.length);
  if (line.text.length > BUDGETS.lineCharacters) {
    report.error(line, `the line is longer than ${BUDGETS.lineCharacters} characters`, 'split it');
  } else if (line.text.startsWith(':')) {
    flow.label(nameOf(line.text.slice(1)), line);
  } else if (!KEYWORDS.has(word) && !isCommand(word)) {
    readAssignment(line, draft);
  } else if (rest.text.startsWith('=')) {
    report.error(line, `${word} is a command, and cannot be assigned to`, 'give the variable another name');
  } else if (isCommand(word)) {
    const command = readCommand(word, line, rest, draft);
    if (command) flow.add(line, command);
  } else {
    KEYWORDS.get(word)!(line, rest, draft);
  }
}
