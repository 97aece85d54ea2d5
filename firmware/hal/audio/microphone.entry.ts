/** The capture process. It waits for its device to appear, passes on what it hears, and ends at any fault after that. */
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { endHelper, serveAsHelper } from '../helper/serve.ts';
import { ANY_DEVICE } from './audio.ts';
import { devicesToTry } from './devices.ts';
import type { CaptureMessage } from './linux.ts';

type Addon = typeof import('alsa-capture');

const RATE_HZ = 44_100;
const PERIOD_FRAMES = 1024;
/** Two channels of 16 bits. */
const FRAME_BYTES = 4;
const RETRY_MS = 1000;
/**
 * A device that is no sound card may deliver as fast as it is read, and the addon's queue has no limit. One that is
 * this far ahead of the clock is closed until the clock has caught up.
 */
const MOST_AHEAD_MS = 500;
/** A sound card's clock is not quite that of the system. */
const PACE_TOLERANCE = 0.95;

const server = createServer();
serveAsHelper(server);
const [engine] = (await once(server, 'connection')) as [Socket];
engine.on('error', endHelper).on('close', endHelper).resume();

function send(message: CaptureMessage): void {
  if (engine.writable) engine.write(`${JSON.stringify(message)}\n`);
}

function end(cause: string, isLasting = false): void {
  send({ cause, isLasting });
  engine.end(endHelper);
}

/** Gives the reason if the device cannot be opened, and nothing if it was ahead and is due to be opened again. */
function capture(Capture: Addon, device: string): Promise<string | undefined> {
  const input = new Capture({ device, channels: 2, format: 'S16_LE', rate: RATE_HZ, periodSize: PERIOD_FRAMES });
  let rateHz = RATE_HZ;
  let heardUntilMs = 0;
  input.on('rateDeviating', (actualHz) => {
    rateHz = Number(actualHz);
  });
  input.on('readError', (reason) => {
    input.close();
    end(`the microphone "${device}" is gone (${reason}); retrying`);
  });
  input.on('audio', (bytes) => {
    const nowMs = performance.now();
    if (heardUntilMs > nowMs + MOST_AHEAD_MS) return input.close();
    heardUntilMs = Math.max(heardUntilMs, nowMs) + (PACE_TOLERANCE * 1000 * bytes.length) / FRAME_BYTES / rateHz;
    send({ samples: Buffer.from(bytes).toString('base64'), rateHz });
  });
  return new Promise((resolve) => {
    input.on('close', () => setTimeout(resolve, Math.max(0, heardUntilMs - performance.now())));
    input.on('error', (error) => {
      const [step, reason] = String(error).trim().split(': ').slice(-2) as [string, string];
      if (step.startsWith('Unable to open')) resolve(reason);
      else end(`the microphone "${device}" cannot be set up (${reason}); retrying`);
    });
  });
}

async function keepTrying(Capture: Addon, wanted: string): Promise<never> {
  for (;;) {
    const pcmList = await readFile('/proc/asound/pcm', 'latin1').catch(() => '');
    const devices = devicesToTry(wanted, pcmList);
    let reason: string | undefined;
    for (const device of devices) {
      do reason = await capture(Capture, device);
      while (reason === undefined);
    }
    const isAbsent = wanted === ANY_DEVICE && devices.length === 1;
    const cause = `the microphone "${devices.at(-1)}" cannot be opened (${reason}); retrying`;
    send({ cause: isAbsent ? 'there is no microphone; plug one in' : cause });
    await sleep(RETRY_MS);
  }
}

const addon = await import('alsa-capture').catch(() => undefined);
if (addon) await keepTrying(addon.default, process.env.WALLFLOWER_MICROPHONE!);
end('no microphone can be used, as alsa-capture is not built; install libasound2-dev, then Wallflower again', true);
