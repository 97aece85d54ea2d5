import { fork } from 'node:child_process';
import { rm } from 'node:fs/promises';
import { constants, setPriority } from 'node:os';
import { dirname } from 'node:path';
import { entryPath } from '../../hal/package-paths.ts';

let running: Promise<string> | undefined;

function start(): Promise<string> {
  const child = fork(entryPath('decoder'), {
    execArgv: [],
    detached: true,
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  // It would inherit the engine's priority, and then compete with the frames.
  if (child.pid) attempt(() => setPriority(child.pid!, constants.priority.PRIORITY_BELOW_NORMAL));
  return new Promise((resolve, reject) => {
    let socket: string | undefined;
    const ended = (cause: string): void => {
      running = undefined;
      reject(new Error(`the decoder could not be started (${cause})`));
    };
    child.once('message', (path: string) => {
      socket = path;
      // From now on only open clips keep this process alive.
      child.unref();
      child.channel?.unref();
      resolve(path);
    });
    child.once('error', (error) => ended(error.message));
    child.once('exit', (code, signal) => {
      // If it was killed, it has left its ffmpegs and its socket behind.
      attempt(() => process.kill(-child.pid!, 'SIGKILL'));
      if (socket) rm(dirname(socket), { recursive: true, force: true }).catch(() => {});
      ended(signal ?? `exit code ${code}`);
    });
  });
}

function attempt(call: () => void): void {
  try {
    call();
  } catch {
    // The process has gone already, or we lack the right; neither needs anything done.
  }
}

/** The socket of the decoder process. That is started by the first clip, and ends when this process does. */
export function decoderSocket(): Promise<string> {
  running ??= start();
  return running;
}
