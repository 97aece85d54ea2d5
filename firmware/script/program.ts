/** A script after parsing: a flat list of instructions with jumps, because `goto` may enter and leave any block. */

export const FUNCTIONS = ['sin', 'cos', 'asin', 'acos', 'sqr', 'rnd', 'floor', 'ceil', 'round'] as const;
export type FunctionName = (typeof FUNCTIONS)[number];

export type Operator = '|' | '&' | '=' | '<>' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/' | '%' | '^';

/** What can be assigned to. Names are in lower case. */
export type Target =
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'element'; readonly name: string; readonly index: Expression };

export type Expression =
  | Target
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'negate'; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly operator: Operator; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'call'; readonly name: FunctionName; readonly argument: Expression }
  /** Stops the script when it is reached, as in Jinx!. */
  | { readonly kind: 'unbalanced' };

/** The index of an instruction. A jump forwards learns it later. */
export interface Place {
  at: number;
}

export interface Counting {
  readonly counter: Target;
  readonly start: Expression;
  readonly limit: Expression;
  readonly step: Expression;
}

/** The words of a `text` command. */
export interface Caption {
  readonly text: string;
  readonly font: string;
  /** Missing if the script works it out as it runs. */
  readonly style?: number;
}

export type CommandName =
  'clear' | 'fade' | 'scroll' | 'pset' | 'pget' | 'line' | 'rect' | 'circle' | 'text' | 'hsv2rgb' | 'hsl2rgb';

export interface Command {
  readonly kind: 'command';
  readonly name: CommandName;
  /** With those that were left out filled in. */
  readonly inputs: readonly Expression[];
  /** Red, green and blue, for a command that gives a colour. */
  readonly outputs: readonly Target[];
  readonly caption?: Caption;
}

export type Action =
  | Command
  | { readonly kind: 'assign'; readonly target: Target; readonly value: Expression }
  | { readonly kind: 'goto' | 'gosub'; readonly to: Place }
  | { readonly kind: 'unless'; readonly condition: Expression; readonly to: Place }
  | { readonly kind: 'next'; readonly counting: Counting; readonly to: Place }
  | { readonly kind: 'return' | 'end' };

export type Instruction = Action & { readonly line: number };

/** A `config` line. */
export interface Config {
  readonly name: string;
  readonly value: number;
  /** Whether `:init` reads it. A new value then takes effect only by starting over. */
  readonly shapesInit: boolean;
}

export interface Program {
  /** The last is an `end`. */
  readonly instructions: readonly Instruction[];
  readonly init: Place | undefined;
  readonly render: Place;
  /** In the order of their lines. */
  readonly configs: readonly Config[];
}

export const SYSTEM_VARIABLES = [
  'matrix_x',
  'matrix_y',
  'pi',
  'pixelstep',
  'autocolor_red',
  'autocolor_green',
  'autocolor_blue',
  'audio_trigger',
  'audio_rms_left',
  'audio_rms_right',
] as const;
export type SystemVariable = (typeof SYSTEM_VARIABLES)[number];
