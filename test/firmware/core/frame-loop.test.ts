import sinon from 'sinon';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { FrameLoop } from '../../../firmware/core/frame-loop.ts';
import { systemClock } from '../../../firmware/hal/clock.ts';

let time;
beforeEach(() => {
  time = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
});
afterEach(() => time.restore());

/** `costMs` says how long the rendering of each frame takes. */
function startLoop(fps, costMs = () => 0) {
  const sent = [];
  let spentMs = 0;
  const clock = {
    nowMs: () => Math.max(spentMs, systemClock.nowMs()),
    at: (dueMs, callback) => systemClock.at(Math.max(dueMs, spentMs), callback),
  };
  const loop = new FrameLoop(clock, {
    render() {
      spentMs = clock.nowMs() + costMs(sent.length);
    },
    send: (seconds) => sent.push({ seconds, atMs: clock.nowMs() }),
  });
  loop.run(fps);
  return { loop, sent };
}

it('sends on the slot however long rendering takes', () => {
  const { sent } = startLoop(25, (frame) => (frame * 7) % 20);
  time.tick(200);
  expect(sent.map(({ atMs }) => atMs)).toEqual([20, 60, 100, 140, 180]);
});

it('renders a whole period ahead at a high rate', () => {
  const { loop, sent } = startLoop(50, () => 19);
  time.tick(100);
  expect(sent.map(({ atMs }) => atMs)).toEqual([20, 40, 60, 80, 100]);
  expect(loop.lateFrames).toBe(0);
});

it('does not drift at a rate that fits no millisecond', () => {
  const { loop, sent } = startLoop(60);
  time.tick(100_010);
  expect(loop).toMatchObject({ frames: 6000, lateFrames: 0, measuredFps: 60 });
  expect(sent.at(-1).atMs - sent.at(-1).seconds * 1000 - 1000 / 60).toBeLessThan(1.001);
});

it('drops the frames of a stall instead of catching up', () => {
  const { loop, sent } = startLoop(25, (frame) => (frame === 1 ? 150 : 0));
  time.tick(270);
  expect(sent).toEqual([
    { seconds: 0, atMs: 20 },
    { seconds: 0.04, atMs: 190 },
    { seconds: 0.2, atMs: 220 },
    { seconds: 0.24, atMs: 260 },
  ]);
  expect(loop.lateFrames).toBe(3);
});

it('changes its rate without going back in time, and stops', () => {
  const { loop, sent } = startLoop(25);
  time.tick(100);
  loop.run(10);
  time.tick(200);
  loop.stop();
  time.tick(1000);
  expect(sent.map(({ seconds }) => Number(seconds.toFixed(3)))).toEqual([0, 0.04, 0.08, 0.12, 0.22]);
});
