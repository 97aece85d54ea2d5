/** Long uptime, with the time simulated. */
import { expect, it } from 'vitest';
import { blue, green, red } from '../../firmware/core/color.ts';
import { FrameLoop } from '../../firmware/core/frame-loop.ts';
import { fieldEffects } from '../../firmware/effects/fields/index.ts';
import { figureEffects } from '../../firmware/effects/figures/index.ts';
import { playPicture } from '../support/playing.ts';

const DAY_SECONDS = 86_400;
/** One turn of the colour cycle. */
const WINDOW_FRAMES = 768 * 2;

it('keeps the frame clock on its grid for 100 days, past 2^32 milliseconds and 2^32 frames', () => {
  const fps = 60;
  const clock = { ms: 0, next: undefined, nowMs: () => clock.ms };
  clock.at = (dueMs, callback) => {
    clock.ms = Math.max(clock.ms, dueMs);
    clock.next = callback;
    return () => {};
  };
  let worstMs = 0;
  const send = (seconds) => {
    worstMs = Math.max(worstMs, Math.abs(clock.ms - 1000 / fps - seconds * 1000));
  };
  const loop = new FrameLoop(clock, { render() {}, send });
  loop.frames = 2 ** 32 - 1000;
  const frames = loop.frames + 100 * DAY_SECONDS * fps;
  loop.run(fps);
  while (loop.frames < frames) clock.next();
  expect(loop).toMatchObject({ lateFrames: 0, measuredFps: fps });
  expect(worstMs).toBeLessThan(0.001);
});

/** How bright a stretch of frames is, and how many of its pixels change from one to the next. */
async function liveliness(player, startSeconds) {
  const before = new Uint32Array(player.picture.pixels.length);
  let [light, changes] = [0, 0];
  for (let frame = 0; frame < WINDOW_FRAMES; frame++) {
    await player.prepare(startSeconds + frame / 25);
    const { pixels } = player.render(startSeconds + frame / 25);
    pixels.forEach((color, i) => {
      light += red(color) + green(color) + blue(color);
      changes += color === before[i] ? 0 : 1;
    });
    before.set(pixels);
  }
  return { light, changes };
}

const PICTURES = [
  ...[...fieldEffects, ...figureEffects].map(({ id }) =>
    id === 'color' ? { effect: id, color: 'auto' } : { effect: id },
  ),
  { effect: 'color-scroll', style: 'spiral' },
  { effect: 'text', text: 'Still here', color: 'sync' },
];

it.each(PICTURES)('is as lively after a day of frames, after half a year and after ten: %j', async (picture) => {
  const { player } = playPicture(picture, { width: 24, height: 16 });
  await liveliness(player, 0);
  const young = await liveliness(player, WINDOW_FRAMES / 25);
  for (let frame = 2 * WINDOW_FRAMES; frame < 25 * DAY_SECONDS; frame++) player.render(frame / 25);
  for (const days of [1, 183, 3653]) {
    const old = await liveliness(player, days * DAY_SECONDS);
    for (const measure of ['light', 'changes']) {
      expect(old[measure] / young[measure], `${measure} on day ${days}`).toSatisfy(
        (ratio) => ratio > 0.7 && ratio < 1.4,
      );
    }
  }
  expect(player.failures()).toEqual([]);
});
