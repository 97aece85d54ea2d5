import type { Files } from '../core/host.ts';
import { LIMITS } from '../core/limits.ts';
import type { Show } from '../core/show.ts';
import { decodeText } from '../core/text-encoding.ts';
import { describeDiagnostic, inspectScript } from '../script/index.ts';
import { neededFiles } from '../show/needs.ts';
import { readUserFile } from '../show/read.ts';
import type { Findings } from './check.ts';

export async function checkScript(path: string): Promise<Findings> {
  const { diagnostics } = inspectScript(await readUserFile(path, LIMITS.scriptBytes, decodeText));
  const described = (wanted: string): string[] =>
    diagnostics.filter(({ severity }) => severity === wanted).map(describeDiagnostic);
  return { faults: described('error'), warnings: described('warning') };
}

/** Those that are missing are left to the check of all the show's files. */
export async function checkScriptsOf(show: Show, files: Files): Promise<Findings> {
  const faults: string[] = [];
  const warnings: string[] = [];
  for (const { name, kind } of neededFiles(show)) {
    const path = kind === 'script' && (await files.find(name).catch(() => undefined));
    if (!path) continue;
    const findings = await checkScript(path);
    faults.push(...findings.faults.map((fault) => `${name}, ${fault}`));
    warnings.push(...findings.warnings.map((warning) => `${name}, ${warning}`));
  }
  return { faults, warnings };
}
