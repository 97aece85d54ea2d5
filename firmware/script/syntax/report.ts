import type { Diagnostic } from '../diagnostics.ts';
import type { Span } from './span.ts';

/** Of errors, and of warnings. A file that is no script at all has a fault on every line. */
const MOST_KEPT = 100;

/** Collects what is wrong with a script. */
export class Report {
  /** False once there is an error that keeps the script from starting. */
  isRunnable = true;
  readonly #kept: Record<Diagnostic['severity'], Diagnostic[]> = { error: [], warning: [] };

  error(at: Span, message: string, hint: string): void {
    this.isRunnable = false;
    this.#add('error', at, message, hint);
  }

  /** An error that stops the script only when its line runs. Scripts that have one in unused code work in Jinx!. */
  lateError(at: Span, message: string, hint: string): void {
    this.#add('error', at, message, hint);
  }

  warn(at: Span, message: string, hint: string): void {
    this.#add('warning', at, message, hint);
  }

  diagnostics(): Diagnostic[] {
    return [...this.#kept.error, ...this.#kept.warning].sort((a, b) => a.line - b.line || a.column - b.column);
  }

  #add(severity: Diagnostic['severity'], { line, column }: Span, message: string, hint: string): void {
    const kept = this.#kept[severity];
    if (kept.length < MOST_KEPT) kept.push({ severity, line, column, message, hint });
  }
}
