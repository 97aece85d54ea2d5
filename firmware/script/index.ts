/** What can be known of a script without running it. It needs nothing of Node, so the page can use it too. */
import type { Diagnostic } from './diagnostics.ts';
import { parse } from './syntax/parse.ts';
import { finish, type Work } from './work.ts';

export { type Diagnostic, describeDiagnostic } from './diagnostics.ts';

export interface Inspection {
  /** In the order of their lines. */
  readonly diagnostics: readonly Diagnostic[];
  /** The `config` lines, in order. Names are in lower case. */
  readonly configs: readonly { readonly name: string; readonly value: number }[];
}

export function* inspection(source: string): Work<Inspection> {
  const { diagnostics, configs } = yield* parse(source);
  return { diagnostics, configs: configs.map(({ name, value }) => ({ name, value })) };
}

export function inspectScript(source: string): Inspection {
  return finish(inspection(source));
}
