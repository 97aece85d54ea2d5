import { type Instruction, type Place, SYSTEM_VARIABLES } from '../program.ts';
import type { Work } from '../work.ts';
import type { Report } from './report.ts';
import { quote, type Span } from './span.ts';

/** Where variables are read and set. An array goes by its name and `[]`, as it is separate from that scalar. */
export class Names {
  readonly #set = new Set<string>(SYSTEM_VARIABLES);
  readonly #reads = new Map<string, { readonly first: Span; readonly lines: number[] }>();

  set(name: string): void {
    this.#set.add(name);
  }

  read(name: string, at: Span): void {
    const known = this.#reads.get(name);
    if (known) known.lines.push(at.line);
    else this.#reads.set(name, { first: at, lines: [at.line] });
  }

  isReadOn(name: string, lines: ReadonlySet<number>): boolean {
    return this.#reads.get(name)?.lines.some((line) => lines.has(line)) ?? false;
  }

  *warnOfUnset(report: Report): Work<void> {
    for (const [name, { first }] of this.#reads) {
      if (!this.#set.has(name)) report.warn(first, `${quote(name)} is never set, so it is 0`, 'check its spelling');
      yield;
    }
  }
}

/** The lines that can run when the script starts at `start`. */
export function* linesReached(instructions: readonly Instruction[], start: Place | undefined): Work<Set<number>> {
  const lines = new Set<number>();
  const seen = new Uint8Array(instructions.length);
  const open = start ? [start.at] : [];
  for (let at = open.pop(); at !== undefined; at = open.pop()) {
    if (seen[at]) continue;
    seen[at] = 1;
    const instruction = instructions[at]!;
    lines.add(instruction.line);
    if ('to' in instruction) open.push(instruction.to.at);
    if (!['goto', 'return', 'end'].includes(instruction.kind)) open.push(at + 1);
    yield;
  }
  return lines;
}
