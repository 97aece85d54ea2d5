import { spawn } from 'node:child_process';
import { rm } from 'node:fs/promises';
import { constants, setPriority } from 'node:os';
import { dirname } from 'node:path';
import { entryPath } from '../../hal/package-paths.ts';

/** A shell that waits for a line, and then becomes the decoder. Until then it takes next to no memory. */
const WAIT_THEN_RUN = 'read line && exec "$0" "$1"';

/** Lets the process run, and resolves with its socket. */
type Wake = () => Promise<string>;

let wake: Wake | undefined;

function spawnAsleep(): Wake {
  const child = spawn('/bin/sh', ['-c', WAIT_THEN_RUN, process.execPath, entryPath('decoder')], {
    detached: true,
    stdio: ['pipe', 'ignore', 'inherit', 'ipc'],
  });
  // It would inherit the engine's priority, and then compete with the frames.
  if (child.pid) attempt(() => setPriority(child.pid!, constants.priority.PRIORITY_BELOW_NORMAL));
  const listening = new Promise<string>((resolve, reject) => {
    let socket: string | undefined;
    const ended = (cause: string): void => {
      wake = undefined;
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
  // A process that ends in its sleep has nobody to tell.
  listening.catch(() => {});
  child.stdin?.on('error', () => {});
  return () => {
    if (child.stdin?.writable) child.stdin.end('\n');
    return listening;
  };
}

function attempt(call: () => void): void {
  try {
    call();
  } catch {
    // The process has gone already, or we lack the right; neither needs anything done.
  }
}

/** Starting a process blocks for longer than a frame may wait, so the engine does that before its first frame. */
export function prepareDecoder(): void {
  wake ??= spawnAsleep();
}

/** The socket of the decoder process. That runs from the first clip until this process ends. */
export function decoderSocket(): Promise<string> {
  prepareDecoder();
  return wake!();
}
