/** Simulated sockets and serial ports on a simulated clock, for what depends on time or cannot be seen on a pty. */
import sinon from 'sinon';
import { onTestFinished } from 'vitest';
import { driveShow } from './outputs.ts';

/** `log` has each event as `{ atMs, to, event, bytes }`. A host or path in `broken` fails with that message. */
export function simulateShow(input) {
  const timers = sinon.createSandbox().useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
  onTestFinished(() => timers.restore());
  const clock = {
    nowMs: () => timers.now,
    at(dueMs, callback) {
      const timer = timers.setTimeout(callback, Math.max(0, Math.ceil(dueMs - timers.now)));
      return () => timers.clearTimeout(timer);
    },
  };
  const log = [];
  const broken = new Map();
  const stalled = new Set();
  const note = async (to, event, bytes) => {
    if (broken.has(to) && event !== 'close') throw new Error(broken.get(to));
    while (stalled.has(to) && event === 'send') await new Promise((resolve) => timers.setTimeout(resolve, 5));
    log.push({ atMs: timers.now, to, event, bytes: bytes && Buffer.from(bytes) });
  };
  const udp = {
    async open({ host }) {
      await note(host, 'open');
      return {
        send: (packet, group, done = () => {}) => void note(group ?? host, 'send', packet).then(() => done(null), done),
        fault: () => undefined,
        close: () => note(host, 'close'),
      };
    },
  };
  const serial = {
    opened: [],
    async open(options) {
      const { path } = options;
      await note(path, 'open');
      serial.opened.push(options);
      return {
        write: (bytes) => note(path, 'send', bytes),
        setBreak: (on) => note(path, on ? 'break' : 'mark'),
        close: () => note(path, 'close'),
      };
    },
  };
  const wall = driveShow(input, { clock, hardware: { udp, serial } });
  let frame = 0;
  return Object.assign(wall, {
    log,
    broken,
    stalled,
    serial,
    sent: (to) => log.filter((entry) => entry.event === 'send' && (!to || entry.to === to)),
    wait: (ms) => timers.tickAsync(ms),
    /** Sends so many frames at the show's rate. `next` gives each from its number. */
    async run(frames, next = () => 255) {
      for (const end = frame + frames; frame < end; frame++) {
        await timers.tickAsync(0);
        wall.frame(next(frame));
        await timers.tickAsync(1000 / wall.show.matrix.fps);
      }
    },
    async stop() {
      await Promise.all([wall.close(), timers.tickAsync(3000)]);
    },
  });
}
