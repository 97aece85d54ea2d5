/**
 * Capture has a process of its own. The addon cannot be interrupted while it waits for a device, floods its process
 * with errors when one is unplugged, and keeps a device busy that it failed to set up. Ending the process cures all three.
 */
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { Helper } from '../helper/helper.ts';
import type { HelperProgram } from '../helper/launcher.ts';
import type { AudioInput, AudioListener } from './audio.ts';

const RESTART_MS = 1000;

const PROGRAM: HelperProgram = {
  name: 'microphone',
  nice: -5,
  nodeFlags: ['--max-semi-space-size=1', '--v8-pool-size=1'],
  // ALSA writes several lines for each attempt that fails.
  isMuted: true,
};

/** With `isLasting`, another process would fail in the same way. */
type Fault = { readonly cause: string; readonly isLasting?: boolean };

/** One line of JSON each. The samples have 16 bits, and are in base64. */
export type CaptureMessage = { readonly samples: string; readonly rateHz: number } | Fault;

/** Passes on what one process hears. Resolves when that has ended, with the fault that it reported last. */
async function listenTo(path: string, lifetime: AbortSignal, listener: AudioListener): Promise<Fault | undefined> {
  let fault: Fault | undefined;
  // The loop hears of an error while it runs, and a later one is of no interest.
  const input = connect(path).on('error', () => {});
  for await (const line of createInterface({ input })) {
    if (lifetime.aborted) continue;
    const message: CaptureMessage = JSON.parse(line);
    fault = 'cause' in message ? message : undefined;
    if ('cause' in message) {
      listener.failed(message.cause);
    } else {
      const { buffer, byteOffset, length } = Buffer.from(message.samples, 'base64');
      listener.heard(new Int16Array(buffer, byteOffset, length / 2), message.rateHz);
    }
  }
  return fault;
}

async function capture(device: string, lifetime: AbortSignal, listener: AudioListener): Promise<void> {
  const helper = new Helper({ ...PROGRAM, env: { WALLFLOWER_MICROPHONE: device } });
  lifetime.addEventListener('abort', () => helper.stop());
  while (!lifetime.aborted) {
    const fault = await helper
      .socket()
      .then((path) => listenTo(path, lifetime, listener))
      .catch(() => undefined);
    helper.stop();
    if (lifetime.aborted || fault?.isLasting) return;
    if (!fault) listener.failed('the capture has stopped; retrying');
    await sleep(RESTART_MS, undefined, { ref: false });
  }
}

export const linuxAudio: AudioInput = { capture: (...args) => void capture(...args) };
