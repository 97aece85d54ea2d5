/** Why an input was refused. Integrations may rely on these codes. */
export type RefusalCode = 'invalid' | 'not-found' | 'conflict' | 'too-large';

/** A fault in what the user gave us. Its message is written for them, and is shown without a stack. */
export class Refusal extends Error {
  readonly code: RefusalCode;
  /** Each fault by itself, when there are several. */
  readonly faults: readonly string[];

  constructor(faults: string | readonly string[], code: RefusalCode = 'invalid') {
    const all = typeof faults === 'string' ? [faults] : faults;
    const more = all.length > 10 ? [`and ${all.length - 10} more`] : [];
    super([...all.slice(0, 10), ...more].join('\n'));
    this.name = 'Refusal';
    this.code = code;
    this.faults = all;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}
