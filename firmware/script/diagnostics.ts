export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  /** Both count from 1. A tab is one column. */
  readonly line: number;
  readonly column: number;
  readonly message: string;
  /** What to do about it. */
  readonly hint: string;
}

export function describeDiagnostic({ line, column, message, hint }: Diagnostic): string {
  return `line ${line}, column ${column}: ${message}; ${hint}`;
}
