import type { Action, Counting, Expression, Instruction, Place } from '../program.ts';
import type { Work } from '../work.ts';
import type { Report } from './report.ts';
import { quote, type Span } from './span.ts';

const UNKNOWN = -1;
const CLOSERS = { if: 'endif', while: 'wend', for: 'next' } as const;

type Kind = keyof typeof CLOSERS;

interface Block {
  readonly kind: Kind;
  readonly opened: Span;
  /** Just after the block. */
  readonly exit: Place;
  /** The start of a loop's pass. */
  readonly top: Place;
  /** Where `continue` goes, or where an `if` goes when its latest condition is false. */
  onward: Place;
  /** The innermost loop round this block, which may be the block itself. */
  loop: Block | undefined;
  counting?: Counting;
}

/** Lays out the instructions of a script, and turns its blocks and labels into jumps. */
export class Flow {
  readonly instructions: Instruction[] = [];
  readonly #report: Report;
  readonly #open: Block[] = [];
  readonly #openCounts: Record<Kind, number> = { if: 0, while: 0, for: 0 };
  readonly #labels = new Map<string, { readonly place: Place; readonly firstUse: Span }>();
  #hasLabel = false;

  constructor(report: Report) {
    this.#report = report;
  }

  add(at: Span, action: Action): void {
    if (!this.#hasLabel && this.instructions.length === 0) {
      this.#report.warn(at, 'lines above the first label never run', 'move them below :init or :render');
    }
    this.instructions.push({ line: at.line, ...action });
  }

  /** The place of a label that the script has. */
  find(name: string): Place | undefined {
    const place = this.#labels.get(name)?.place;
    return place?.at === UNKNOWN ? undefined : place;
  }

  /** The place of a label, which may come later. */
  placeOf(name: string, at: Span): Place {
    if (!this.#labels.has(name)) this.#labels.set(name, { place: { at: UNKNOWN }, firstUse: at });
    return this.#labels.get(name)!.place;
  }

  label(name: string, at: Span): void {
    this.#hasLabel = true;
    // The manual itself ends routines with `:end`, so scripts have several of those.
    if (this.find(name) && name !== 'end') {
      this.#report.warn(at, `there is a label ${quote(name)} above, and jumps go there`, 'rename one of the two');
    }
    this.#settle(this.placeOf(name, at));
  }

  openIf(at: Span, condition: Expression): void {
    this.add(at, { kind: 'unless', condition, to: this.#push('if', at).onward });
  }

  /** `else`, or with a condition `else if`. */
  otherwise(at: Span, condition?: Expression): void {
    const block = this.#innermost('if', at, 'else');
    if (!block) return;
    this.add(at, { kind: 'goto', to: block.exit });
    this.#settle(block.onward);
    block.onward = { at: UNKNOWN };
    if (condition) this.add(at, { kind: 'unless', condition, to: block.onward });
  }

  openWhile(at: Span, condition: Expression): void {
    const block = this.#push('while', at);
    this.#settle(block.onward);
    this.add(at, { kind: 'unless', condition, to: block.exit });
  }

  /** `for` only sets the counter. `counting` is missing if its line has a fault. */
  openFor(at: Span, counting: Counting | undefined): void {
    if (counting) this.add(at, { kind: 'assign', target: counting.counter, value: counting.start });
    this.#push('for', at).counting = counting;
  }

  close(kind: Kind, at: Span): void {
    const block = this.#innermost(kind, at, CLOSERS[kind]);
    if (!block) return;
    this.#settle(block.onward);
    if (block.counting) this.add(at, { kind: 'next', counting: block.counting, to: block.top });
    if (kind === 'while') this.add(at, { kind: 'goto', to: block.top });
    this.#pop();
  }

  leave(word: 'break' | 'continue', at: Span): void {
    const loop = this.#open.at(-1)?.loop;
    if (loop) this.add(at, { kind: 'goto', to: word === 'break' ? loop.exit : loop.onward });
    else
      this.#report.error(
        at,
        `${word} is outside any loop`,
        'use it inside for or while; end or return leave a routine',
      );
  }

  /** The end of the file acts as `end`. */
  *finish(line: number): Work<void> {
    while (this.#open.length > 0) yield this.#abandon();
    for (const [name, { place, firstUse }] of this.#labels) {
      if (place.at === UNKNOWN) {
        this.#report.error(
          firstUse,
          `there is no label ${quote(name)}`,
          `add a line ${quote(`:${name}`)}, or mend the name`,
        );
      }
      yield;
    }
    this.instructions.push({ line, kind: 'end' });
  }

  #settle(place: Place): void {
    if (place.at === UNKNOWN) place.at = this.instructions.length;
  }

  #push(kind: Kind, opened: Span): Block {
    const top = { at: this.instructions.length };
    const loop = this.#open.at(-1)?.loop;
    const block: Block = { kind, opened, top, exit: { at: UNKNOWN }, onward: { at: UNKNOWN }, loop };
    if (kind !== 'if') block.loop = block;
    this.#open.push(block);
    this.#openCounts[kind]++;
    return block;
  }

  #pop(): Block {
    const block = this.#open.pop()!;
    this.#openCounts[block.kind]--;
    this.#settle(block.exit);
    return block;
  }

  #abandon(): void {
    const { kind, opened } = this.#pop();
    this.#report.error(opened, `this ${kind} has no ${CLOSERS[kind]}`, `add ${CLOSERS[kind]} on a line of its own`);
  }

  /** The block that `word` belongs to. Blocks that are still open inside it lack their ends. */
  #innermost(kind: Kind, at: Span, word: string): Block | undefined {
    if (this.#openCounts[kind] === 0) {
      const hint =
        word === 'endif' ? 'a chain of "else if" takes one endif in all' : `add the ${kind}, or remove this line`;
      this.#report.error(at, `this ${word} has no ${kind}`, hint);
      return undefined;
    }
    while (this.#open.at(-1)!.kind !== kind) this.#abandon();
    return this.#open.at(-1);
  }
}
