/** The control process. Everything that runs on a box is wired together here. */
import { setFlagsFromString } from 'node:v8';
import { Box } from '../box/box.ts';
import { dataDirOf } from '../box/folders.ts';
import { lockDataDir } from '../box/lock.ts';
import { createLog } from '../box/log.ts';
import { Recovery } from '../box/recovery.ts';
import { SettingsStore } from '../box/settings-store.ts';
import { openShow } from '../box/startup.ts';
import type { Supervisor } from '../box/supervisor.ts';
import { startSystemd } from '../box/systemd.ts';
import { linuxSystem } from '../hal/system/linux.ts';
import { describeMissing, missingFiles } from '../show/needs.ts';
import { ShowStore } from '../show/store/show-store.ts';
import { type Selection, selectionCommand } from './selection.ts';

/** What `-p` limits the output to. */
const SLOW_OUTPUT_FPS = 20;

export interface PlayOptions extends Selection {
  readonly showMode?: boolean;
  readonly slowOutput?: boolean;
  readonly data?: string;
  readonly host: string;
  readonly port: number;
  readonly output: boolean;
}

async function startBox(
  engine: Supervisor,
  path: string | undefined,
  options: PlayOptions,
): Promise<{ box: Box; recovery: Recovery }> {
  const dataDir = dataDirOf(options.data);
  await lockDataDir(dataDir);
  const shows = new ShowStore(dataDir);
  const recovery = new Recovery(dataDir, shows, process.env.WALLFLOWER_RUN);
  const standIn = await recovery.open();
  const opening = standIn ?? (await openShow(shows, path));
  const command = standIn ? {} : selectionCommand(opening.show, options);
  const { store: settings, problem } = await SettingsStore.open(dataDir);
  const output = { outputAllowed: options.output, outputFps: options.slowOutput ? SLOW_OUTPUT_FPS : undefined };
  const box = new Box({ dataDir, log: createLog(), engine, shows, settings, opening, output });
  box.report('settings-file', problem);
  settings.changes.add(() => box.report('settings-file', undefined));
  recovery.watch(box);
  await box.start(command);
  box.report('show-store', await opening.keep());
  for (const note of opening.notes) box.log.warn(note);
  return { box, recovery };
}

/** Plays until `stopped` resolves. The wall is lit first; the inputs and the web page are loaded after it. */
export async function play(
  engine: Supervisor,
  path: string | undefined,
  options: PlayOptions,
  stopped: Promise<unknown>,
): Promise<void> {
  const { box, recovery } = await startBox(engine, path, options);
  // Under a stream of commands V8 would grow its space for new objects to 32 MB, and a Zero 2 W has 512 in all.
  setFlagsFromString('--semi-space-growth-factor=1');
  const started: { stop(): Promise<void> }[] = [recovery, box];
  try {
    started.push(await startSystemd(box, linuxSystem));
    const inputs = recovery.isSafeMode ? undefined : (await import('../box/inputs.ts')).startInputs(box, options);
    if (inputs) started.push(inputs);
    const [{ startStreams }, { inputNetwork }] = await Promise.all([
      import('../box/streams.ts'),
      import('../box/network.ts'),
    ]);
    started.push(startStreams(engine, inputNetwork(box), () => box.settings.current.id));
    const { startWeb } = await import('../box/web.ts');
    const web = await startWeb(box, {
      inputs,
      host: options.host,
      port: options.port,
      showMode: options.showMode ?? false,
    });
    started.push(web);
    for (const file of await missingFiles(box.show(), box.files)) box.log.warn(describeMissing(file));
    box.log.info(`Wallflower is playing. Its page is at ${web.url}`);
    await stopped;
  } finally {
    for (const part of started.reverse()) await part.stop();
  }
}
