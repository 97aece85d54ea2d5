/** The commands that draw, and those that give a colour. */
import type { Caption, Command, CommandName } from '../program.ts';
import { readTarget, readValue, type Scope, ZERO } from './expression.ts';
import { part, QUOTES, type Span, splitArguments } from './span.ts';

interface Form {
  readonly inputs: readonly string[];
  /** A last input, which is 0 if it is left out. */
  readonly optional?: string;
  readonly outputs?: readonly string[];
}

const RGB = ['red', 'green', 'blue'];

const FORMS: Readonly<Record<CommandName, Form>> = {
  clear: { inputs: [] },
  fade: { inputs: ['amount'] },
  scroll: { inputs: ['x', 'y'] },
  pset: { inputs: ['x', 'y', ...RGB] },
  pget: { inputs: ['x', 'y'], outputs: RGB },
  line: { inputs: ['x1', 'y1', 'x2', 'y2', ...RGB] },
  rect: { inputs: ['x1', 'y1', 'x2', 'y2', ...RGB], optional: 'fill' },
  circle: { inputs: ['x', 'y', 'radius', ...RGB], optional: 'fill' },
  text: { inputs: ['x', 'y', 'centre', 'height', ...RGB], optional: 'style' },
  hsv2rgb: { inputs: ['hue', 'saturation', 'value'], outputs: RGB },
  hsl2rgb: { inputs: ['hue', 'saturation', 'lightness'], outputs: RGB },
};

export const isCommand = (word: string): word is CommandName => Object.hasOwn(FORMS, word);

const isQuoted = ({ text }: Span): boolean => text !== '' && QUOTES.includes(text[0]!);
const unquote = ({ text }: Span): string => text.replace(new RegExp(`^[${QUOTES}]|[${QUOTES}]$`, 'g'), '');

/** Takes the text and the font out of the arguments. The example in Jinx!'s manual has a number too many before them. */
function takeCaption(given: Span[], at: number): Caption {
  const surplus = given.slice(at, at + 2).findIndex(isQuoted) === 1 && given.length > at + 2 ? 1 : 0;
  const [text, font] = given.splice(at, surplus + 2).slice(surplus);
  return { text: unquote(text!), font: unquote(font!).trim() };
}

/** `word` is where the command's name stands, and `rest` all that follows it. */
export function readCommand(name: CommandName, word: Span, rest: Span, scope: Scope): Command | undefined {
  const { inputs, optional, outputs = [] } = FORMS[name];
  const needed = [...inputs, ...outputs, ...(name === 'text' ? ['"text"', '"font"'] : [])];
  const usage = `write it as: ${name} ${needed.join(', ')}${optional ? ` [, ${optional}]` : ''}`.trim();
  let given = splitArguments(rest);
  if (given.length === 1 && needed.length > 1 && /^\(.*\)$/.test(rest.text)) given = splitArguments(part(rest, 1, -1));
  if (given.length < needed.length) {
    scope.report.error(word, `${name} has ${given.length} of its ${needed.length} arguments`, usage);
    return undefined;
  }
  const caption = name === 'text' ? takeCaption(given, inputs.length) : undefined;
  const values = given.splice(0, inputs.length).map((span) => readValue(span, scope));
  if (optional) values.push(given.length > 0 ? readValue(given.shift()!, scope) : ZERO);
  const targets = given.splice(0, outputs.length).map((span) => readTarget(span, scope));
  if (given[0]) scope.report.warn(given[0], `${name} has too many arguments, and ignores these`, usage);
  const last = values.at(-1);
  const style = last?.kind === 'number' && last.value < 2 ** 31 ? last.value : undefined;
  return { kind: 'command', name, inputs: values, outputs: targets, caption: caption && { ...caption, style } };
}
