import { basename, dirname, resolve } from 'node:path';
import { dataDirOf, searchFolders } from '../box/folders.ts';
import { parseSettings, settingsSchema } from '../box/settings.ts';
import { chaseFault } from '../core/chase.ts';
import { Refusal } from '../core/errors.ts';
import type { Files } from '../core/host.ts';
import { parseJson } from '../core/json.ts';
import { LIMITS } from '../core/limits.ts';
import { compilePatch } from '../core/patch/table.ts';
import { createFiles } from '../media/files.ts';
import { isJinxShow } from '../show/jinx/import.ts';
import { describeMissing, missingFiles } from '../show/needs.ts';
import { type LoadedShow, readShow, readUserFile } from '../show/read.ts';
import { checkScript, checkScriptsOf } from './check-script.ts';

/** A fault keeps something from playing. With a warning it plays, but perhaps not as was meant. */
export interface Findings {
  readonly faults: readonly string[];
  readonly warnings: readonly string[];
}

/** By its name, or else by having a key of the settings and no matrix. */
function isSettings(path: string, bytes: Uint8Array): boolean {
  if (isJinxShow(bytes)) return false;
  try {
    const keys = Object.keys(Object(parseJson(bytes)));
    if (keys.includes('matrix')) return false;
    if (keys.some((key) => key in settingsSchema.shape)) return true;
  } catch {
    // Whichever it is read as, the fault in its JSON is reported then.
  }
  return /settings/i.test(basename(path));
}

async function checkShow({ show, notes }: LoadedShow, files: Files): Promise<Findings> {
  const patchWarnings = [...compilePatch(show)].flatMap(([id, { warnings }]) =>
    warnings.map((warning) => `${id}: ${warning}`),
  );
  const chaseFaults = show.chases.flatMap((chase, index) =>
    chaseFault(chase) ? [`chases[${index}]: ${chaseFault(chase)}`] : [],
  );
  const scripts = await checkScriptsOf(show, files);
  return {
    faults: [...chaseFaults, ...scripts.faults],
    warnings: [
      ...notes,
      ...patchWarnings,
      ...(await missingFiles(show, files)).map(describeMissing),
      ...scripts.warnings,
    ],
  };
}

async function examine(path: string, files: Files): Promise<Findings> {
  if (/\.jns$/i.test(path)) return checkScript(path);
  const loaded = await readUserFile(path, LIMITS.showBytes, (bytes) =>
    isSettings(path, bytes) ? void parseSettings(parseJson(bytes), 'unnamed') : readShow(bytes),
  );
  return loaded ? checkShow(loaded, files) : { faults: [], warnings: [] };
}

export async function check(path: string, options: { data?: string }): Promise<void> {
  const files = createFiles(() => searchFolders(dirname(resolve(path)), dataDirOf(options.data)));
  const { faults, warnings } = await examine(path, files);
  for (const warning of warnings) console.log(`${path}: warning: ${warning}`);
  if (faults.length > 0) throw new Refusal(faults.map((fault) => `${path}: ${fault}`));
  console.log(`${path}: no faults`);
}
