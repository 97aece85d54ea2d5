import type { Diagnostic } from '../diagnostics.ts';
import type { Config, Program } from '../program.ts';
import type { Work } from '../work.ts';
import { Flow } from './flow.ts';
import { linesReached, Names } from './names.ts';
import { Report } from './report.ts';
import { type Draft, readLine } from './statement.ts';

export interface Parsed {
  /** Missing if an error keeps the script from starting. */
  readonly program: Program | undefined;
  readonly configs: readonly Config[];
  readonly diagnostics: readonly Diagnostic[];
}

export function* parse(source: string): Work<Parsed> {
  const report = new Report();
  const flow = new Flow(report);
  const names = new Names();
  const draft: Draft = { report, flow, names, configs: [] };
  let line = 0;
  for (const [, text] of source.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    yield readLine({ text: text!, line: ++line, column: 1 }, draft);
  }
  yield* flow.finish(line);
  yield* names.warnOfUnset(report);

  const { instructions } = flow;
  const init = flow.find('init');
  const render = flow.find('render');
  if (!render) {
    report.error({ text: '', line: 1, column: 1 }, 'there is no :render', 'put that label above what draws a frame');
  }
  const initLines = yield* linesReached(instructions, report.isRunnable ? init : undefined);
  const configs = draft.configs.map((config) => ({ ...config, shapesInit: names.isReadOn(config.name, initLines) }));
  const program = render && report.isRunnable ? { instructions, init, render, configs } : undefined;
  return { program, configs, diagnostics: report.diagnostics() };
}
