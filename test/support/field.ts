/** Walls whose every pixel has a colour of its own, so that a receiver can tell which one it was sent. */
import sharp from 'sharp';
import { expect } from 'vitest';
import { tempDir } from './temp.ts';
import { startBox, writeTemp } from './wallflower.ts';

/** No level is 1, which a Glediator stream cannot carry. */
export const colorAt = (x, y) => [2 + (x % 200), 2 + y, 100 + Math.floor(x / 200)];

/** The channels of these pixels, as RGB. */
export const channelsOf = (pixels) => Buffer.from(pixels.flatMap(([x, y]) => colorAt(x, y)));

export const rowsOf = (width, height) =>
  Array.from({ length: width * height }, (_, i) => [i % width, Math.floor(i / width)]);

/** Resolves when the box shows the chart. The patch is the whole matrix unless `show` has one. */
export async function startChart(width, height, show) {
  const folder = tempDir();
  const rgb = channelsOf(rowsOf(width, height));
  await sharp(rgb, { raw: { width, height, channels: 3 } }).toFile(`${folder}/chart.png`);
  const scenes = [{ name: 'Chart', picture: { effect: 'image', file: 'chart.png', fit: 'none' } }];
  const path = writeTemp('wall.json', { matrix: { width, height }, patch: [{}], scenes, ...show }, folder);
  const box = await startBox({ show: path });
  await expect.poll(async () => (await box.frame()).equals(rgb)).toBe(true);
  return box;
}

const READERS = {
  artnet: (packet) => [packet.readUInt16LE(14), packet.subarray(18)],
  sacn: (packet) => [packet.readUInt16BE(113), packet.subarray(126)],
};

/** The latest channels of each universe, as hex. */
export function universesIn({ packets }, protocol) {
  return Object.fromEntries(packets.map(READERS[protocol]).map(([number, data]) => [number, data.toString('hex')]));
}

/** What `universesIn` gives for these channels, cut into universes of that size. */
export function spread(channels, size, first = 0) {
  const count = Math.ceil(channels.length / size);
  return Object.fromEntries(
    Array.from({ length: count }, (_, i) => [first + i, channels.toString('hex', i * size, (i + 1) * size)]),
  );
}
