/** The monotonic clock. Tests use sinon's fake timers, which it follows. */
export const systemClock = {
  nowMs: (): number => performance.now(),

  at(dueMs: number, callback: () => void): () => void {
    // Timers count whole milliseconds and may fire early, so the time is checked again.
    const arm = (): NodeJS.Timeout => setTimeout(fire, Math.max(0, Math.ceil(dueMs - performance.now())));
    const fire = (): void => {
      if (performance.now() >= dueMs) callback();
      else timer = arm();
    };
    let timer = arm();
    return () => clearTimeout(timer);
  },
};

/** A timer is set this much early. It is then on time even if it rounds up, or if other work is just under way. */
const EARLY_MS = 2.5;

const neverNotified = new Int32Array(new SharedArrayBuffer(4));

/** Sleeps without running anything else, to a fraction of a millisecond. */
export function blockFor(ms: number): void {
  if (ms > 0) Atomics.wait(neverNotified, 0, 0, ms);
}

/** For frames: it blocks for the last moments before each time, so that nothing else can start in them. */
export const sharpClock: typeof systemClock = {
  nowMs: systemClock.nowMs,

  at(dueMs, callback) {
    const fire = (): void => {
      while (performance.now() < dueMs) blockFor(dueMs - performance.now());
      callback();
    };
    if (dueMs - performance.now() > EARLY_MS) return systemClock.at(dueMs - EARLY_MS, fire);
    const immediate = setImmediate(fire);
    return () => clearImmediate(immediate);
  },
};
