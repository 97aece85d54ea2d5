/** A helper is a process for work that blocks or can crash. It serves a socket, and ends with whoever started it. */
import { type ChildProcess, fork } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { setPriority, tmpdir } from 'node:os';
import { join } from 'node:path';
import { entryPath } from '../package-paths.ts';

export interface HelperProgram {
  /** That of its `<name>.entry.ts`. */
  readonly name: string;
  readonly nice: number;
  readonly nodeFlags?: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
  /** Keeps what it prints out of the log. */
  readonly isMuted?: boolean;
  /** It is asked to end, not killed. */
  readonly mustCleanUp?: boolean;
}

/** `ended` comes once, and may come without `listening`. */
export type HelperNews = { readonly listening: string } | { readonly ended: string };

/** Runs a helper until `lifetime` aborts. */
export type Launcher = (program: HelperProgram, lifetime: AbortSignal, tell: (news: HelperNews) => void) => void;

/** Left alone, glibc keeps the freed pictures of each thread for later, and a helper slowly grows. */
const THRIFTY_MALLOC = { MALLOC_ARENA_MAX: '1', MALLOC_MMAP_THRESHOLD_: '131072' };

function attempt(call: () => void): void {
  try {
    call();
  } catch {
    // The process has gone already, or we lack the right; neither needs anything done.
  }
}

/** Only this user can enter it, so nobody else can give the helper work. */
function makeSocketFolder(name: string): string {
  try {
    return mkdtempSync(join(tmpdir(), `wallflower-${name}-`));
  } catch {
    // The disk is full or read-only.
    return mkdtempSync(`/dev/shm/wallflower-${name}-`);
  }
}

function spawnHelper({ name, nice, nodeFlags = [], env, isMuted }: HelperProgram, socket: string): ChildProcess {
  const child = fork(entryPath(name), [socket], {
    // In a group of its own, so that all it has started is killed with it, and Ctrl+C does not reach it.
    detached: true,
    execArgv: [...nodeFlags],
    env: { ...process.env, ...THRIFTY_MALLOC, ...env },
    stdio: ['ignore', 'ignore', isMuted ? 'ignore' : 'inherit', 'ipc'],
  });
  if (child.pid) {
    attempt(() => setPriority(child.pid!, nice));
    // Linux may share the processor out by session first, and there the helper has a nice value of its own.
    attempt(() => writeFileSync(`/proc/${child.pid}/autogroup`, String(nice)));
  }
  return child;
}

/** Starts the helper as a child of this process, which blocks for longer than a frame may wait. */
export const launchChild: Launcher = (program, lifetime, tell) => {
  let folder: string | undefined;
  let child: ChildProcess | undefined;
  let isOver = false;
  const end = (cause: string, signal: NodeJS.Signals): void => {
    if (isOver) return;
    isOver = true;
    lifetime.removeEventListener('abort', stop);
    attempt(() => child?.pid && process.kill(-child.pid, signal));
    attempt(() => folder && rmSync(folder, { recursive: true, force: true }));
    tell({ ended: cause });
  };
  const stop = (): void => end('it was stopped', program.mustCleanUp ? 'SIGTERM' : 'SIGKILL');
  const fail = (error: Error): void => end(error.message, 'SIGKILL');
  try {
    folder = makeSocketFolder(program.name);
    const socket = join(folder, 'socket');
    child = spawnHelper(program, socket);
    child.on('error', fail).on('exit', (code, signal) => end(signal ?? `exit code ${code}`, 'SIGKILL'));
    child.once('message', () => {
      // From now on only open connections keep this process alive.
      child?.unref();
      child?.channel?.unref();
      if (!isOver) tell({ listening: socket });
    });
    lifetime.addEventListener('abort', stop);
  } catch (error) {
    fail(error as Error);
  }
};
