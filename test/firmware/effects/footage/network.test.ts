import sharp from 'sharp';
import { expect, it } from 'vitest';
import { EngineStreams, streamKey } from '../../../../firmware/engine/streams.ts';
import { colorsOf, film } from '../../../support/footage.ts';
import { playPicture } from '../../../support/playing.ts';
import { tempDir } from '../../../support/temp.ts';
import { writeTemp } from '../../../support/wallflower.ts';

function listen(params, options) {
  const streams = new EngineStreams();
  const host = { streams, live: true };
  const playing = playPicture({ effect: 'network', ...params }, { width: 2, height: 1, host, ...options });
  const feed = (news) => streams.feed(streamKey(streams.wanted()[0]), news);
  return { ...playing, streams, feed, send: (...levels) => feed({ channels: Uint8Array.from(levels) }) };
}

it.each([
  [{}, { protocol: 'artnet', universe: 0, channelsPerUniverse: 510, channels: 6 }],
  [
    { protocol: 'sACN', order: 'GRBW', offset: 4 },
    { protocol: 'sacn', universe: 1, channelsPerUniverse: 512, channels: 12 },
  ],
])('asks with %j for what it needs, while it plays', (params, request) => {
  const { streams, command } = listen(params);
  expect(streams.wanted()).toEqual([request]);
  command({ picture: { effect: 'none' } });
  expect(streams.wanted()).toEqual([]);
});

it('undoes the wiring, and scales to the region', async () => {
  const { send, next } = listen({ width: 2, start: 'top-right', order: 'BGR', offset: 1 }, { width: 4 });
  send(9, 1, 2, 3, 4, 5, 6);
  expect(colorsOf(await next())).toEqual(['#060504', '#060504', '#030201', '#030201']);
});

it.each([
  ['black', [0, 7, 7, 0, 8]],
  ['hold', [0, 7, 7, 7, 8]],
  ['image', [99, 7, 7, 99, 8]],
])('falls back to %s while the stream has stopped', async (fallback, expected) => {
  const folder = tempDir();
  writeTemp(
    'a.png',
    await sharp(Buffer.alloc(6, 99), { raw: { width: 2, height: 1, channels: 3 } })
      .png()
      .toBuffer(),
    folder,
  );
  const playing = listen({ fallback, fallbackImage: 'a.png', timeoutSeconds: 0.15 }, { fps: 10, folders: [folder] });
  const seen = await film(playing, 1);
  playing.send(7);
  seen.push(...(await film(playing, 3)));
  expect(playing.player.warnings()).toEqual(['Scene "Test", Network Input: no Art-Net is arriving from universe 0 on']);
  playing.send(8);
  expect([...seen, ...(await film(playing, 1))]).toEqual(expected);
  expect(playing.player.warnings()).toEqual([]);
});

it('names a missing fallback image or a port that is taken, and plays on', async () => {
  const { send, feed, next, player } = listen({ fallback: 'image', fallbackImage: 'gone.png' });
  send(7);
  expect((await next()).bytes[0]).toBe(7);
  expect(player.warnings()[0]).toContain('gone.png is missing');
  feed({ problem: 'the port is taken' });
  await next();
  expect(player.warnings()[0]).toContain('the port is taken');
});

it.each([
  [{ protocol: 'sacn', universe: 0 }, 'it needs universes 0 to 0, but sACN has 1 to 63999'],
  [{ universe: 32_767, width: 171 }, 'it needs universes 32767 to 32768, but Art-Net has 0 to 32767'],
  [{ width: 2049, channelsPerUniverse: 3 }, 'more than the limit of 2048'],
  [{ width: 4096, height: 4096 }, 'more than the limit of 262144 pixels'],
])('refuses %j', (params, message) => {
  expect(listen(params).player.failures()[0]).toContain(message);
});
