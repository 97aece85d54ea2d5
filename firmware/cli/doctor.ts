import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DEMO_SHOW, dataDirOf } from '../box/folders.ts';
import { parseSettings } from '../box/settings.ts';
import { Refusal } from '../core/errors.ts';
import { parseJson } from '../core/json.ts';
import { LIMITS } from '../core/limits.ts';
import { examine, type TopicFinding } from '../doctor/examine.ts';
import { fault } from '../doctor/finding.ts';
import { linuxSystem } from '../hal/system/linux.ts';
import { readShow, readShowFile, readUserFile } from '../show/read.ts';

const LABELS = { ok: 'ok', warning: 'warning', fault: 'FAULT' };

function print({ level, topic, text, remedy }: TopicFinding): void {
  const head = LABELS[level].padEnd(9) + topic.padEnd(13);
  // A name from a show must not steer the terminal.
  console.log(head + text.replace(/\p{Cc}+/gu, ' '));
  if (remedy) console.log(' '.repeat(head.length) + remedy);
}

/** Judges the machine against the stored show and settings. It changes nothing, so it may run beside the service. */
export async function doctor(options: { data?: string; port: number }): Promise<void> {
  const dataDir = dataDirOf(options.data);
  const findings: TopicFinding[] = [];

  // Not through the stores, which would set a damaged file aside.
  async function readStored<Value>(name: string, parse: (bytes: Uint8Array) => Value): Promise<Value | undefined> {
    const path = join(dataDir, name);
    try {
      return existsSync(path) ? await readUserFile(path, LIMITS.showBytes, parse) : undefined;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      findings.push({ topic: 'data', ...fault(error.faults[0]!, 'Mend it; "wallflower check" names each fault.') });
      return undefined;
    }
  }

  const { show } = (await readStored('show.json', readShow)) ?? (await readShowFile(DEMO_SHOW));
  const readSettings = (bytes: Uint8Array) => parseSettings(parseJson(bytes), 'unnamed');
  const { panel } = (await readStored('settings.json', readSettings)) ?? parseSettings({}, 'unnamed');
  findings.push(...(await examine({ system: linuxSystem, show, panel, dataDir, pagePort: options.port })));
  findings.forEach(print);
  if (findings.some(({ level }) => level === 'fault')) process.exitCode = 1;
}
