/**
 * Text is drawn by a process of its own. Loading Skia or a font therefore delays no frame, a damaged font cannot end
 * the engine, and the memory is given back when no text has changed for a while.
 */
import { type ChildProcess, fork } from 'node:child_process';
import { Refusal } from '../../core/errors.ts';
import { entryPath } from '../../hal/package-paths.ts';
import type { Mask, TextAnswer, TextRequest } from './protocol.ts';

/** Longer than a minute, so that a clock does not start a process for each of its changes. */
const IDLE_MS = 75_000;
const LONGEST_REQUEST_MS = 30_000;
const LONGEST_TEXT = 100_000;
const CACHE_BYTES = 2 * 2 ** 20;
const CACHE_ENTRIES = 256;

let press: ChildProcess | undefined;
let idleTimer: NodeJS.Timeout | undefined;
let queue: Promise<unknown> = Promise.resolve();
/** The latest used comes last. With it, a scene that comes round again has its text in its first frames. */
const cache = new Map<string, Mask>();
let cachedBytes = 0;

function startPress(): ChildProcess {
  const child = fork(entryPath('press'), {
    serialization: 'advanced',
    execArgv: ['--max-semi-space-size=1', '--v8-pool-size=1', '--expose-gc'],
    // Without the fonts of the system, a show looks the same on every box.
    env: { ...process.env, DISABLE_SYSTEM_FONTS_LOAD: '1' },
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  child.on('exit', () => stopPress(child)).on('error', () => stopPress(child));
  // Only the timer of a request keeps this process alive.
  child.unref();
  child.channel?.unref();
  return child;
}

function stopPress(child: ChildProcess): void {
  if (press !== child) return;
  press = undefined;
  child.kill('SIGKILL');
}

/** Gives nothing if the process ended or hung. */
function ask(request: TextRequest): Promise<TextAnswer | undefined> {
  clearTimeout(idleTimer);
  press ??= startPress();
  const child = press;
  return new Promise((resolve) => {
    const finish = (answer?: TextAnswer): void => {
      clearTimeout(deadline);
      child.off('message', finish).off('exit', giveUp).off('error', giveUp);
      idleTimer = setTimeout(stopPress, IDLE_MS, child).unref();
      resolve(answer);
    };
    const giveUp = (): void => {
      stopPress(child);
      finish();
    };
    const deadline = setTimeout(giveUp, LONGEST_REQUEST_MS);
    child.on('message', finish).on('exit', giveUp).on('error', giveUp);
    child.send?.(request);
  });
}

function recall(key: string): Mask | undefined {
  const mask = cache.get(key);
  if (mask && cache.delete(key)) cache.set(key, mask);
  return mask;
}

function remember(key: string, mask: Mask): Mask {
  if (key.length + mask.levels.length > CACHE_BYTES) return mask;
  cache.set(key, mask);
  cachedBytes += key.length + mask.levels.length;
  for (const [oldest, { levels }] of cache) {
    if (cachedBytes <= CACHE_BYTES && cache.size <= CACHE_ENTRIES) break;
    cache.delete(oldest);
    cachedBytes -= oldest.length + levels.length;
  }
  return mask;
}

async function draw(request: TextRequest): Promise<Mask> {
  // The first try may meet a process that something else has ended.
  const answer = (await ask(request)) ?? (await ask(request));
  if (!answer) throw new Refusal('the text could not be drawn, as the process for it stopped; try another font');
  if ('error' in answer) throw new Refusal(answer.error);
  return answer.mask;
}

/** Laying out a longer text would take more memory than a small Pi has. */
export function checkTextLength(length: number): void {
  if (length <= LONGEST_TEXT) return;
  throw new Refusal(
    `the text is longer than the limit of ${LONGEST_TEXT.toLocaleString('en')} characters`,
    'too-large',
  );
}

/** Rejects with a `Refusal` that names the cause. The mask is shared, and must not be changed. */
export async function typeset(request: TextRequest, lifetime: AbortSignal): Promise<Mask> {
  checkTextLength(request.text.length);
  const key = JSON.stringify(request);
  const known = recall(key);
  if (known) return known;
  // One at a time, so that a font that ends the process fails only its own text.
  const turn = queue.then(async () => {
    lifetime.throwIfAborted();
    return recall(key) ?? remember(key, await draw(request));
  });
  queue = turn.catch(() => {});
  return turn;
}
