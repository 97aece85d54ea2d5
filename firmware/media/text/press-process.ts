/**
 * Text is drawn by a process of its own, the press. Loading Skia or a font therefore delays no frame, a damaged font
 * cannot end the engine, and the memory is given back while the press rests.
 */
import { type ChildProcess, spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { getPriority, setPriority } from 'node:os';
import { entryPath } from '../../hal/package-paths.ts';
import type { TextAnswer, TextRequest } from './protocol.ts';

/**
 * Starting a process blocks for longer than a frame may wait, so a shell does that. It runs the press once for each
 * line that it reads, and writes a line when the press has gone to rest.
 */
const RUN_ON_DEMAND = 'while read line && "$0" "$@"; do echo; done';
const NODE_OPTIONS = ['--max-semi-space-size=1', '--v8-pool-size=1', '--expose-gc'];
const PRIORITY = 5;
const LONGEST_WAIT_MS = 30_000;

interface Shell {
  readonly child: ChildProcess;
  isAwake: boolean;
}

let current: Shell | undefined;

function startShell(): Shell {
  const child = spawn('/bin/sh', ['-c', RUN_ON_DEMAND, process.execPath, ...NODE_OPTIONS, entryPath('press')], {
    // In a group of its own, so that shell and press are killed together, and Ctrl+C reaches neither.
    detached: true,
    serialization: 'advanced',
    // Without the fonts of the system, a show looks the same on every box.
    env: { ...process.env, DISABLE_SYSTEM_FONTS_LOAD: '1' },
    stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
  });
  // The press would otherwise inherit the engine's priority, and compete with the frames.
  if (child.pid) setPriority(child.pid, Math.max(PRIORITY, getPriority()));
  const shell = { child, isAwake: false };
  child.on('exit', () => kill(shell)).on('error', () => kill(shell));
  child.stdin?.on('error', () => {});
  // Only the timer of a request keeps this process alive.
  for (const handle of [child, child.channel, child.stdin as Socket, child.stdout as Socket]) handle?.unref();
  return shell;
}

function kill(shell: Shell): void {
  if (current !== shell) return;
  current = undefined;
  try {
    process.kill(-shell.child.pid!, 'SIGKILL');
  } catch {
    // It has ended already, or never started.
  }
}

/** Resolves with the next message, or with nothing once the press rests, has ended or was killed for hanging. */
function exchange(shell: Shell, message: TextRequest | 'rest'): Promise<TextAnswer | undefined> {
  const { child } = shell;
  return new Promise((resolve) => {
    const finish = (answer?: TextAnswer): void => {
      clearTimeout(deadline);
      child.off('message', finish).off('exit', giveUp).off('error', giveUp);
      child.stdout?.off('data', rested);
      resolve(answer);
    };
    const rested = (): void => {
      shell.isAwake = false;
      finish();
    };
    const giveUp = (): void => {
      kill(shell);
      finish();
    };
    const deadline = setTimeout(giveUp, LONGEST_WAIT_MS);
    child.on('message', finish).on('exit', giveUp).on('error', giveUp);
    child.stdout?.on('data', rested);
    child.send?.(message);
  });
}

/** The engine calls this before its first frame. The shell takes next to no memory. */
export function preparePress(): void {
  current ??= startShell();
}

/** Gives nothing if the press ended or hung. Calls of this and of `restPress` must not overlap. */
export function askPress(request: TextRequest): Promise<TextAnswer | undefined> {
  current ??= startShell();
  if (!current.isAwake) current.child.stdin?.write('\n');
  current.isAwake = true;
  return exchange(current, request);
}

export async function restPress(): Promise<void> {
  if (current?.isAwake) await exchange(current, 'rest');
}
