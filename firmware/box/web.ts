/** Gives the web server what it needs of the box. */
import { uptime } from 'node:os';
import type { FoundNode, ScriptReport } from '../../webconfig/api.ts';
import type { Backend } from '../../webconfig/server/backend.ts';
import { ApiError } from '../../webconfig/server/errors.ts';
import { type ServerOptions, startServer, type WebServer } from '../../webconfig/server/server.ts';
import { Refusal } from '../core/errors.ts';
import type { Inputs } from '../core/inputs.ts';
import { finishBetweenFrames } from '../effects/scripted/turns.ts';
import { listCameras } from '../hal/camera/list.ts';
import { systemClock } from '../hal/clock.ts';
import { packageFacts, packagePath } from '../hal/package-paths.ts';
import { listFonts } from '../media/text/fonts.ts';
import type { Box } from './box.ts';
import { filesDirOf } from './folders.ts';
import { settingsSchema } from './settings.ts';
import { EngineDown } from './supervisor.ts';
import { Thumbnails } from './thumbnails.ts';

export interface WebOptions extends Omit<ServerOptions, 'pageDir'> {
  /** There are none in safe mode. */
  readonly inputs: Inputs | undefined;
}

function explainEngineDown(error: unknown): never {
  throw error instanceof EngineDown ? new ApiError(error.message, 'restarting', { 'Retry-After': '1' }) : error;
}

const NO_INPUTS: Inputs = {
  status: () => [],
  panel: () => null,
  workPanel() {
    throw new Refusal('the inputs are off in safe mode', 'conflict');
  },
};

async function scan(): Promise<FoundNode[]> {
  const { scanArtnet } = await import('../drivers/artnet/scan.ts');
  const { udpListener } = await import('../hal/udp-listener/linux.ts');
  return scanArtnet(udpListener, systemClock);
}

async function checkScript(text: string): Promise<ScriptReport> {
  const { inspection } = await import('../script/index.ts');
  // In turns, as a long script would hold up every command for a second.
  const { diagnostics, configs } = await finishBetweenFrames(inspection(text));
  return { faults: diagnostics, config: configs };
}

function backendOf(box: Box, inputs: Inputs, thumbnails: Thumbnails, version: string): Backend {
  return {
    version,
    inputs,
    settingsSchema,
    log: box.log,
    files: box.files,
    uploadsDir: filesDirOf(box.dataDir),
    settings: box.settings,
    shelf: box.shows,
    uptimeSeconds: uptime,
    state: () => box.state(),
    show: () => box.show(),
    onState: (listener) => box.onState(listener),
    onShow: (listener) => box.onShow(listener),
    stateStored: () => box.stateStored(),
    changeShow: (change, options) => box.changeShow(change, options),
    command: (input) => box.command(input).catch(explainEngineDown),
    frame: (part) => box.engine.call('frame', part).catch(explainEngineDown),
    triggerLevel: (trigger) => box.engine.call('triggerLevel', trigger).catch(explainEngineDown),
    thumbnail: (scene) => thumbnails.of(box.show(), scene),
    checkScript,
    fonts: () => listFonts(box.files),
    serialPorts: async () => (await import('../hal/serial/linux.ts')).linuxSerial.list(),
    cameras: () => listCameras(),
    scan,
  };
}

export async function startWeb(box: Box, { inputs = NO_INPUTS, ...options }: WebOptions): Promise<WebServer> {
  const { version } = packageFacts();
  const thumbnails = new Thumbnails(box.files, version);
  const backend = backendOf(box, inputs, thumbnails, version);
  const server = await startServer(backend, { ...options, pageDir: packagePath('dist', 'page') });
  return {
    url: server.url,
    async stop() {
      await server.stop();
      thumbnails.stop();
    },
  };
}
