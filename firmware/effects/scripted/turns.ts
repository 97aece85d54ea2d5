/** Shares the engine's thread among all scripts, so that together they cannot make a frame late. */
import type { Work } from '../../script/work.ts';

/** What all scripts together may take of a frame. The rest of their work is done between frames. */
const FRAME_SHARE_MS = 5;
/** Between frames one script runs for this long, and then timers and messages have their turn. */
const TURN_MS = 0.5;

const waiting: (() => void)[] = [];
const frame = { engineSeconds: Number.NaN, leftMs: 0 };

function giveTurn(): void {
  waiting.shift()!();
  if (waiting.length > 0) setImmediate(giveTurn);
}

function nextTurn(): Promise<void> {
  if (waiting.length === 0) setImmediate(giveTurn);
  return new Promise((resolve) => waiting.push(resolve));
}

/** Calls `slice` until it is done or the time is up, and says whether it is done. */
function runUntil(endMs: number, slice: () => boolean): boolean {
  while (performance.now() < endMs) if (slice()) return true;
  return false;
}

/** Calls `slice` while this frame's share lasts, and says whether it is done. */
export function inFrame(engineSeconds: number, slice: () => boolean): boolean {
  if (frame.engineSeconds !== engineSeconds) {
    frame.engineSeconds = engineSeconds;
    frame.leftMs = FRAME_SHARE_MS;
  }
  const endMs = performance.now() + frame.leftMs;
  try {
    return runUntil(endMs, slice);
  } finally {
    frame.leftMs = endMs - performance.now();
  }
}

/** Calls `slice` between frames until it is done. */
export async function betweenFrames(slice: () => boolean): Promise<void> {
  do await nextTurn();
  while (!runUntil(performance.now() + TURN_MS, slice));
}

export async function finishBetweenFrames<Result>(work: Work<Result>): Promise<Result> {
  let step: IteratorResult<void, Result> | undefined;
  await betweenFrames(() => {
    step = work.next();
    return step.done === true;
  });
  return step!.value as Result;
}
