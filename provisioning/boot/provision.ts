/** One boot's work: from the boot partition to the data partition, and a report back. */
import { randomBytes } from 'node:crypto';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { messageOf } from '../../firmware/core/errors.ts';
import { parseJson } from '../../firmware/core/json.ts';
import { validate } from '../../firmware/core/validate.ts';
import { DurableFile, ignoreMissing } from '../../firmware/show/store/durable.ts';
import { asOwnerOf } from './as-owner.ts';
import { applyToSettings } from './box-settings.ts';
import { importDropped } from './dropped.ts';
import { networkMistakes } from './network.ts';
import { isSecret, type OptionKey, type Options } from './options.ts';
import { type OptionsFile, parseOptionsFile, wipeLines } from './options-file.ts';
import { formatReport, type Report } from './report.ts';
import { writeSystemFiles } from './system-files.ts';

const REPORT_NAME = 'wallflower-report.txt';
/** Windows hides endings, so a file that is saved as "wallflower.txt" may get a second one. That one wins. */
const OPTIONS_NAME = /^wallflower(\.txt){1,2}$/i;

export interface Card {
  readonly bootDir: string;
  readonly dataDir: string;
  readonly systemDir: string;
  /** What is wrong with the data partition. */
  readonly storageProblem?: string;
  /** False when the data is only in memory. The secrets then stay in the file, for the next boot. */
  readonly isDataKept: boolean;
  /** The boot partition is read-only until this is called. */
  makeBootWritable(): void;
}

const appliedSchema = z.object({
  accessPointName: z.string().default(() => `Wallflower-${randomBytes(2).toString('hex').toUpperCase()}`),
  options: z.record(z.string(), z.string()).default({}),
  imported: z.record(z.string(), z.string()).default({}),
});

interface FoundFile extends OptionsFile {
  readonly path: string;
  readonly bytes: Buffer;
}

async function readOptions(bootDir: string, report: Report): Promise<FoundFile | undefined> {
  const names = (await readdir(bootDir)).filter((name) => OPTIONS_NAME.test(name));
  const name = names.sort((a, b) => b.length - a.length)[0];
  if (!name) return undefined;
  if (names.length > 1) report.notes.push(`${name} was read, and ${names[1]} was not.`);
  const path = join(bootDir, name);
  const bytes = await readFile(path);
  const file = parseOptionsFile(bytes);
  report.mistakes.push(...file.mistakes.map((mistake) => `${name}, ${mistake}`));
  report.notes.push(...file.doubts.map((doubt) => `${name}, ${doubt}`));
  return { ...file, path, bytes };
}

/** A misspelt name may be that of an option in use, so while there is a mistake, nothing is taken away. */
function merge(file: OptionsFile, before: Options, report: Report): Options {
  const options: Options = { ...(file.mistakes.length > 0 && before), ...file.options };
  for (const key of file.wiped) {
    if (before[key] !== undefined) options[key] = before[key];
    else report.mistakes.push(`${key}: the box no longer has it; type it again`);
  }
  return options;
}

/** Each step runs even if the one before it failed: a box with a broken show file still needs its network. */
export async function provision(card: Card, notes: readonly string[] = []): Promise<Report> {
  const { bootDir, dataDir, systemDir, storageProblem } = card;
  const report: Report = { mistakes: [], notes: [...notes], inUse: [], imported: [] };
  const attempt = <Result>(what: string, work: () => Promise<Result>): Promise<Result | undefined> =>
    work().catch((error) => void report.mistakes.push(`${what}: ${messageOf(error)}`));
  if (storageProblem) report.notes.push(storageProblem);

  const memory = new DurableFile(join(systemDir, 'applied.json'), 0o600);
  const { value: remembered } = await memory.read((bytes) => validate(appliedSchema, parseJson(bytes)));
  const before = remembered ?? appliedSchema.parse({});
  const file = await attempt('wallflower.txt could not be read', () => readOptions(bootDir, report));
  const options = file ? merge(file, before.options, report) : (before.options as Options);
  report.mistakes.push(...networkMistakes(options));
  report.inUse.push(
    ...Object.entries(options)
      .map(([key, value]) => `${key} = ${isSecret(key as OptionKey) ? '(stored)' : value}`)
      .sort(),
  );
  if (options['access point'] !== 'off')
    report.notes.push(`With no network, look for the Wi-Fi ${before.accessPointName}.`);

  const imported = await attempt('the show could not be imported', () =>
    importDropped(bootDir, dataDir, before.imported, report),
  );
  const isStored = await attempt('the settings could not be stored', async () => {
    await writeSystemFiles(systemDir, options, before.accessPointName);
    await asOwnerOf(dataDir, () => applyToSettings(dataDir, file?.options ?? {}, before.options));
    // These two are in the settings now. All that is remembered is that they were given.
    const given = {
      ...(options.password && { password: '' }),
      ...(options['mqtt password'] && { 'mqtt password': '' }),
    };
    const applied = { ...before, options: { ...options, ...given }, imported: imported ?? before.imported };
    if (!isDeepStrictEqual(applied, remembered)) await memory.write(JSON.stringify(applied));
    return true;
  });

  if (file && isStored && card.isDataKept) await attempt('the passwords could not be wiped', () => wipe(card, file));
  await attempt('the report could not be written', () => writeReport(card, report));
  return report;
}

async function wipe(card: Card, { path, bytes, options, lines }: FoundFile): Promise<void> {
  const secrets = [...lines].filter(([key]) => isSecret(key) && key in options).map(([, number]) => number);
  if (secrets.length === 0) return;
  card.makeBootWritable();
  await writeFile(path, wipeLines(bytes, secrets), { flag: 'r+', flush: true });
}

async function writeReport(card: Card, report: Report): Promise<void> {
  const path = join(card.bootDir, REPORT_NAME);
  const bytes = formatReport(report);
  if ((await readFile(path).catch(ignoreMissing))?.equals(bytes)) return;
  card.makeBootWritable();
  await writeFile(path, bytes, { flush: true });
}
