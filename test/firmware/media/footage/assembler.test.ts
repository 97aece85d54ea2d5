import sinon from 'sinon';
import { expect, it, onTestFinished } from 'vitest';
import { systemClock } from '../../../../firmware/hal/clock.ts';
import { FrameAssembler } from '../../../../firmware/media/footage/assembler.ts';

function assemble() {
  const timers = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  onTestFinished(() => timers.restore());
  const frames = [];
  const assembler = new FrameAssembler(4, systemClock, (frame) => frames.push(frame.join('')));
  return { timers, frames, assembler, add: (offset, ...levels) => assembler.add(offset, Uint8Array.from(levels)) };
}

it('hands on a frame once, when it is finished, without what lies past its end', () => {
  const { timers, frames, assembler, add } = assemble();
  add(0, 1, 2);
  add(2, 3, 4, 5);
  add(2 ** 32 - 1, 9);
  expect(frames).toEqual([]);
  assembler.finish();
  assembler.finish();
  timers.tick(1000);
  expect(frames).toEqual(['1234']);
});

it('does not mix a frame whose end was lost with the next', () => {
  const { frames, assembler, add } = assemble();
  add(0, 1, 1);
  add(0, 2, 2);
  add(2, 2, 2);
  assembler.finish();
  expect(frames).toEqual(['1100', '2222']);
});

it('shows a frame whose end never comes', () => {
  const { timers, frames, add } = assemble();
  add(0, 7);
  timers.tick(300);
  expect(frames).toEqual(['7000']);
});
