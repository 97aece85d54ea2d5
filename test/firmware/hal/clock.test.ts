import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { sharpClock } from '../../../firmware/hal/clock.ts';

it.each([-5, 0, 0.4, 2, 2.6, 7.3])('calls back no sooner than it is asked to, %d ms from now', async (ms) => {
  const dueMs = sharpClock.nowMs() + ms;
  const calledMs = await new Promise((resolve) => sharpClock.at(dueMs, () => resolve(sharpClock.nowMs())));
  expect(calledMs).toBeGreaterThanOrEqual(dueMs);
});

it.each([0, 10])('cancels a call that is due in %d ms', async (ms) => {
  const callback = vi.fn();
  sharpClock.at(sharpClock.nowMs() + ms, callback)();
  await sleep(ms + 5);
  expect(callback).not.toHaveBeenCalled();
});
