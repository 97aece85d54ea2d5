/**
 * Capture has a process of its own. The addon cannot be interrupted while it waits for a device, floods its process
 * with errors when one is unplugged, and keeps a device busy that it failed to set up. Ending the process cures all three.
 */
import { fork } from 'node:child_process';
import { entryPath } from '../package-paths.ts';
import type { AudioInput, AudioListener } from './audio.ts';

const RESTART_MS = 1000;

export type CaptureMessage = { readonly samples: Int16Array; readonly rateHz: number } | { readonly cause: string };

/** A process that ends with this code would fail in the same way again. */
export const HOPELESS = 3;

function capture(device: string, lifetime: AbortSignal, listener: AudioListener): void {
  if (lifetime.aborted) return;
  const child = fork(entryPath('microphone'), [device], {
    serialization: 'advanced',
    execArgv: ['--max-semi-space-size=1', '--v8-pool-size=1'],
    // ALSA writes several lines for each attempt that fails.
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const kill = (): void => void child.kill('SIGKILL');
  let hasExplained = false;
  lifetime.addEventListener('abort', kill);
  child.on('message', (message: CaptureMessage) => {
    if (lifetime.aborted) return;
    hasExplained = 'cause' in message;
    if ('cause' in message) listener.failed(message.cause);
    else listener.heard(message.samples, message.rateHz);
  });
  // `close` follows, also if the process could not be started.
  child.on('error', () => {});
  child.on('close', (code) => {
    lifetime.removeEventListener('abort', kill);
    if (lifetime.aborted) return;
    if (!hasExplained) listener.failed('the capture has stopped; retrying');
    if (code !== HOPELESS) setTimeout(capture, RESTART_MS, device, lifetime, listener).unref();
  });
}

export const linuxAudio: AudioInput = { capture };
