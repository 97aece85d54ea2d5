/** Walls that are known to go wrong with other controllers, each at its real size. */
import { describe, expect, it } from 'vitest';
import { getJson } from '../../support/api.ts';
import { channelsOf, rowsOf, spread, startChart, universesIn } from '../../support/field.ts';
import { receiveUdp } from '../../support/outputs.ts';
import { startBox } from '../../support/wallflower.ts';

describe('universes', () => {
  it('a device with nothing patched says so, while half a matrix plays without complaint', async () => {
    const node = await receiveUdp();
    const box = await startChart(16, 16, { devices: [{ id: 'wled', type: 'sacn', ...node.to }], patch: [] });
    expect((await box.state()).problems).toEqual(['wled: no pixel is patched to it, so it stays dark']);
    expect(node.packets).toEqual([]);
    await box.request('PUT', '/api/show', { ...(await getJson(box, '/api/show')), patch: [{ height: 8 }] });
    await expect.poll(() => universesIn(node, 'sacn')).toEqual(spread(channelsOf(rowsOf(16, 8)), 510, 1));
    expect((await box.state()).problems).toEqual([]);
  });

  it('340 pixels fill two, whole or packed or from a later channel, with all devices at one address', async () => {
    const node = await receiveUdp();
    const devices = [
      { id: 'whole', type: 'artnet', ...node.to },
      { id: 'packed', type: 'artnet', ...node.to, universe: 4, channelsPerUniverse: 512 },
      { id: 'later', type: 'artnet', ...node.to, universe: 15 },
    ];
    const patch = [{ device: 'whole' }, { device: 'packed' }, { device: 'later', offset: 6 }];
    const box = await startChart(20, 17, { devices, patch });
    const channels = channelsOf(rowsOf(20, 17));
    await expect
      .poll(() => universesIn(node, 'artnet'))
      .toEqual({
        ...spread(channels, 510),
        ...spread(channels, 512, 4),
        ...spread(Buffer.concat([Buffer.alloc(6), channels]), 510, 15),
      });
    expect((await box.state()).problems).toEqual([]);
  });

  it('75x8 goes into four of 150 pixels, and the test pattern tells them apart', async () => {
    const node = await receiveUdp();
    const box = await startChart(75, 8, { devices: [{ type: 'artnet', ...node.to, channelsPerUniverse: 450 }] });
    await expect.poll(() => universesIn(node, 'artnet')).toEqual(spread(channelsOf(rowsOf(75, 8)), 450));
    await box.command({ test: { pattern: 'devices' } });
    const marked = () =>
      Object.values(universesIn(node, 'artnet')).map((hex) => /^ffffff(.{6})\1{148}$/.exec(hex)?.[1]);
    await expect.poll(() => new Set(marked().filter(Boolean)).size).toBe(4);
  });

  it('six tiles of 16x16 get their pixels in cable order, as one block or as six', async () => {
    const [tiled, single] = [await receiveUdp(), await receiveUdp()];
    const corners = [0, 16, 32].map((x) => [x, 16]).concat([32, 16, 0].map((x) => [x, 0]));
    const inTile = rowsOf(16, 16).map(([x, y]) => [y % 2 ? 15 - x : x, y]);
    const cable = corners.flatMap(([left, top]) => inTile.map(([x, y]) => [left + x, top + y]));
    await startChart(48, 32, {
      devices: [tiled, single].map(({ to }, i) => ({ id: `node ${i}`, type: 'sacn', ...to })),
      patch: [
        { snake: true, tiles: { width: 16, height: 16, start: 'bottom-left', snake: true } },
        ...corners.map(([x, y]) => ({ device: 'node 1', x, y, width: 16, height: 16, snake: true })),
      ],
    });
    for (const node of [tiled, single])
      await expect.poll(() => universesIn(node, 'sacn')).toEqual(spread(channelsOf(cable), 510, 1));

    const numbers = tiled.packets.filter((packet) => packet.readUInt16BE(113) === 3).map((packet) => packet[111]);
    expect(numbers).toEqual(numbers.map((_, i) => (numbers[0] + i) % 256));
  });

  it('a gap or a cap slows one device, whose universes stay together and in order', async () => {
    const [spaced, capped] = [await receiveUdp(), await receiveUdp()];
    const box = await startChart(30, 20, {
      devices: [
        { id: 'spaced', type: 'artnet', ...spaced.to, universe: 16, gapMs: 20 },
        { id: 'capped', type: 'artnet', ...capped.to, universe: 16, maxFps: 5 },
      ],
      patch: [{ device: 'spaced' }, { device: 'capped' }],
    });
    await expect.poll(() => capped.packets.length).toBeGreaterThan(30);
    for (const { packets } of [spaced, capped]) {
      const seen = packets.map((packet) => [packet.readUInt16LE(14), packet.length - 18]);
      expect(seen).toEqual(seen.map((_, i) => [16 + (i % 4), i % 4 < 3 ? 510 : 270]));
    }
    const { devices, problems } = await box.state();
    expect(devices[1].fps).toBeLessThan(7);
    expect(problems).toEqual([expect.stringMatching(/^spaced: .* 12.5 of 25 frames .*shorten the gap/)]);
  });
});

it('tpm2.net sends 60x34 as five equal packets, and 1800 channels in blocks of 900 as two', async () => {
  const [large, halves] = [await receiveUdp(), await receiveUdp()];
  await startChart(60, 34, {
    devices: [
      { id: 'large', type: 'tpm2net', ...large.to },
      { id: 'halves', type: 'tpm2net', ...halves.to, channelsPerPacket: 900 },
    ],
    patch: [{ device: 'large' }, { device: 'halves', height: 10 }],
  });
  const channels = channelsOf(rowsOf(60, 34));
  const packetsOf = (count, size) =>
    Array.from({ length: count }, (_, i) => {
      const head = [0x9c, 0xda, size >> 8, size & 255, i + 1, count];
      return Buffer.from([...head, ...channels.subarray(i * size, (i + 1) * size), 0x36]).toString('hex');
    });
  const latest = ({ packets }) => Object.values(Object.fromEntries(packets.map((p) => [p[4], p.toString('hex')])));
  await expect.poll(() => latest(large)).toEqual(packetsOf(5, 1224));
  await expect.poll(() => latest(halves)).toEqual(packetsOf(2, 900));
});

it('a patch that a new matrix size left behind is still named after a restart, until it is edited', async () => {
  const show = { matrix: { width: 46, height: 25 }, devices: [{ type: 'glediator' }], patch: [{ width: 46 }] };
  const first = await startBox({ show, args: ['--no-output'] });
  await first.request('PUT', '/api/show', { ...show, matrix: { width: 48, height: 32 } });
  await first.stop('SIGKILL');
  const box = await startBox({ data: first.data, args: ['--no-output'] });
  const warnings = async () => (await box.state()).devices[0].warnings.join();
  expect(await warnings()).toContain('made for 46x25, and the matrix is now 48x32');
  await box.request('PUT', '/api/show', { ...(await getJson(box, '/api/show')), patch: [{ width: 48 }] });
  expect(await warnings()).not.toContain('made for');
});
