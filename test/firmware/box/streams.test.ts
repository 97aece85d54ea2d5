import { expect, it, onTestFinished } from 'vitest';
import { startStreams } from '../../../firmware/box/streams.ts';
import { Listeners } from '../../../firmware/core/listeners.ts';
import { systemClock } from '../../../firmware/hal/clock.ts';
import { SimulatedUdpListener } from '../../../firmware/hal/udp-listener/simulated.ts';

const DDP = { protocol: 'ddp', universe: 0, channelsPerUniverse: 510, channels: 2 };

function setUp(request) {
  const udp = new SimulatedUdpListener();
  const streamRequests = new Listeners();
  const fed = [];
  const waiting = [];
  const feedStream = (_key, news) => {
    fed.push(news.channels?.join('') ?? news.problem);
    return new Promise((resolve) => waiting.push(resolve));
  };
  onTestFinished(startStreams({ streamRequests, feedStream }, { udp, clock: systemClock }, () => 'box').stop);
  streamRequests.emit([request]);
  return { udp, streamRequests, fed, take: () => waiting.shift()() };
}

const ddp = (flags, offset, level) => Uint8Array.of(flags, 0, 11, 1, 0, 0, 0, offset, 0, 1, level);
const artDmx = (universe, ...levels) =>
  Uint8Array.of(...Buffer.from('Art-Net\0'), 0, 0x50, 0, 14, 0, 0, universe, 0, 0, levels.length, ...levels);

it('lets no frames pile up before a busy engine', async () => {
  const { udp, fed, take } = setUp(DDP);
  for (const level of [1, 2, 3]) {
    udp.deliver(4048, ddp(0x40, 0, level));
    udp.deliver(4048, ddp(0x41, 1, level));
  }
  udp.deliver(4048, ddp(0x40, 0, 4));
  expect(fed).toEqual(['11']);
  await take();
  expect(fed).toEqual(['11', '33']);
});

it('joins universes without the channels that they leave unused', () => {
  const { udp, fed } = setUp({ protocol: 'artnet', universe: 5, channelsPerUniverse: 3, channels: 5 });
  udp.deliver(6454, artDmx(5, 1, 2, 3, 9));
  udp.deliver(6454, artDmx(7, 9, 9));
  expect(fed).toEqual([]);
  udp.deliver(6454, artDmx(6, 4, 5, 9, 9));
  expect(fed).toEqual(['12345']);
});

it('listens once for as long as a stream is wanted, and repeats a fault', () => {
  const { udp, streamRequests, fed } = setUp(DDP);
  const [listening] = udp.requests;
  listening.faulted('taken');
  streamRequests.emit([{ ...DDP }]);
  expect([...udp.requests]).toEqual([listening]);
  expect(fed).toEqual(['taken', 'taken']);
  streamRequests.emit([]);
  expect(udp.requests.size).toBe(0);
});
