/** Hands texts to the press one at a time, and remembers the latest. */
import { Refusal } from '../../core/errors.ts';
import { askPress, restPress } from './press-process.ts';
import type { Mask, TextRequest } from './protocol.ts';

/** Longer than a minute, so that a clock does not wake the press for each of its changes. */
const IDLE_MS = 75_000;
const LONGEST_TEXT = 100_000;
const CACHE_BYTES = 2 * 2 ** 20;
const CACHE_ENTRIES = 256;

let idleTimer: NodeJS.Timeout | undefined;
let queue: Promise<unknown> = Promise.resolve();
/** The latest used comes last. With it, a scene that comes round again has its text in its first frames. */
const cache = new Map<string, Mask>();
let cachedBytes = 0;

/** One at a time, so that a font that ends the press fails only its own text. */
function inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
  const turn = queue.then(job);
  queue = turn.catch(() => {});
  return turn;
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
  // The first try may meet a press that something else has ended.
  const answer = (await askPress(request)) ?? (await askPress(request));
  clearTimeout(idleTimer);
  idleTimer = setTimeout(() => inTurn(async () => restPress()), IDLE_MS).unref();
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
  return (
    recall(key) ??
    inTurn(async () => {
      lifetime.throwIfAborted();
      return recall(key) ?? remember(key, await draw(request));
    })
  );
}
