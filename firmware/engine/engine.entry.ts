/** The engine process: it renders and sends, and does nothing that could make it wait. */
import { randomInt } from 'node:crypto';
import { Refusal } from '../core/errors.ts';
import { catalog } from '../effects/index.ts';
import { linuxAudio } from '../hal/audio/linux.ts';
import { sharpClock, systemClock } from '../hal/clock.ts';
import { useLauncher } from '../hal/helper/helper.ts';
import { Microphone } from '../media/sound/microphone.ts';
import { Engine } from './engine.ts';
import { EngineHelpers } from './helpers.ts';
import { quietHost } from './host.ts';
import { createOutputs } from './outputs.ts';
import { raisePriority } from './priority.ts';
import type { EngineSetup, FromEngine, ToEngine } from './protocol.ts';
import { EngineStreams } from './streams.ts';

/** The state is also the sign of life that the control process watches for. */
const STATE_INTERVAL_MS = 100;
/** A device that cannot be closed must not keep the process alive. */
const LONGEST_STOP_MS = 2000;

let engine: Engine | undefined;
let isStopping = false;

function send(message: FromEngine): void {
  // The callback takes the error of a channel that has just closed; `disconnect` follows it.
  if (process.connected) process.send!(message, undefined, undefined, () => {});
}

function start(setup: EngineSetup): void {
  const microphone = new Microphone(linuxAudio, setup.settings.audio);
  const streams = new EngineStreams();
  const started = new Engine(setup, {
    clock: sharpClock,
    outputs: createOutputs({ boxId: setup.settings.id, dataDir: setup.dataDir, clock: systemClock }),
    microphone,
    streams,
    player: {
      catalog,
      host: { ...quietHost(setup.folders, true), sound: microphone, streams },
      seed: randomInt(2 ** 32),
    },
  });
  const report = (): void => send({ type: 'state', state: started.state(), streams: streams.wanted() });
  engine = started;
  started.changes.add(report);
  report();
  setInterval(report, STATE_INTERVAL_MS);
}

async function answer({ id, method, args }: Extract<ToEngine, { type: 'call' }>): Promise<void> {
  try {
    send({ type: 'result', id, value: await Reflect.apply(engine![method], engine, args) });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    send({ type: 'refusal', id, faults: error.faults, code: error.code });
  }
}

async function stop(): Promise<void> {
  if (isStopping) return;
  isStopping = true;
  setTimeout(() => process.exit(0), LONGEST_STOP_MS);
  await engine?.stop();
  process.exit(0);
}

raisePriority();
const helpers = new EngineHelpers(send);
useLauncher(helpers.launch);

process.on('message', (message: ToEngine) => {
  if (isStopping) return;
  if (message.type === 'start') start(message.setup);
  else if (message.type === 'helper') helpers.hear(message.id, message.news);
  else void answer(message);
});
// The wall goes black when the control process ends, however it ends.
process.on('disconnect', stop);
// It may have ended while this process was still loading.
if (!process.connected) void stop();
process.on('SIGTERM', stop);
// Ctrl+C reaches both processes. The control process decides.
process.on('SIGINT', () => {});
