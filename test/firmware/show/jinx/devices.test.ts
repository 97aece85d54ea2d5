import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { importJinx } from '../../../../firmware/show/jinx/import.ts';
import { jinxFile } from '../../../support/jinx-file.ts';
import { hasSamples, sample } from '../../../support/peers.ts';
import { simulateShow } from '../../../support/simulated-outputs.ts';

const text = (value) => Buffer.from(`${value}\0`, 'latin1');
const artnet = (universe, more) => ({
  0: 0,
  4: text('10.0.0.5'),
  20: 6454,
  24: 6,
  32: universe >> 4,
  36: universe & 15,
  ...more,
});

function imported(devices, patch) {
  const { show, notes } = importJinx(jinxFile({ devices, patch, options: { 0: 1 } }));
  return { show, notes: notes.filter((note) => /device/i.test(note)) };
}

describe('a Jinx! device', () => {
  it.each([
    [artnet(35, { 28: 1, 312: 1 }), { type: 'artnet', host: '10.0.0.5', universe: 291, sequence: false }, undefined],
    [artnet(0, { 4: text('255.255.255.255') }), { host: '255.255.255.255', sequence: true }, undefined],
    [artnet(0, { 4: text('010.000.000.020') }), { host: '10.0.0.20' }, undefined],
    [artnet(0, { 4: text('NONE') }), { host: '' }, 'has no address'],
    [{ 0: 1, 4: text('10.0.0.5'), 24: 15, 28: 6 }, { type: 'tpm2net', port: 65_506, channelsPerPacket: 6 }, undefined],
    [{ 0: 2, 4: text('COM4'), 24: 900, 28: 500_000 }, { type: 'glediator', baud: 500_000, channels: 900 }, 'on COM4'],
    [
      { 0: 3, 24: 9, 28: 115_200, 52: 1, 56: text('D:\\a\\wall.out') },
      { type: 'tpm2', file: 'wall.out' },
      '"wall.out"',
    ],
    [{ 0: 4, 4: text('COM1'), 24: 96, 28: 115_200, 56: text('old.out') }, { type: 'minidmx', file: '' }, 'on COM1'],
    [{ 0: 5, 56: text('C:\\film\\') }, { type: 'bitmaps', folder: 'film' }, '"film"'],
    [{ 0: 6, 56: text('C:\\Bühne.out') }, { type: 'recorder', file: 'Bühne.out' }, '"Bühne.out"'],
    [{ 0: 7, 24: 512 }, { type: 'opendmx', channels: 512 }, 'Choose its serial port'],
    [{ 0: 8, 4: text('COM3'), 24: 512 }, { type: 'usbpro', baud: 250_000 }, 'on COM3'],
    [{ 0: 9, 4: text('10.0.0.5'), 24: 510, 28: 90, 32: -9, 36: 7 }, { type: 'sacn', universe: 7 }, undefined],
    [{ 0: 9, 4: text('239.255.0.7'), 24: 510, 36: 7 }, { type: 'sacn', host: '' }, 'multicast'],
  ])('carries over (%#)', (record, device, note) => {
    const { show, notes } = imported([record]);
    expect(show.devices).toMatchObject([device]);
    expect(notes).toEqual(note ? [expect.stringContaining(note)] : []);
  });

  it('that cannot work is left out with the cause, and the rest stays', () => {
    const { show, notes } = imported([{ 0: 77 }, { 0: 4, 24: 5000 }, artnet(0)]);
    expect(show.devices).toMatchObject([{ type: 'artnet' }]);
    expect(notes).toEqual([
      'Device 1 was left out: it has the unknown type 77',
      'Device 2 was left out: 5000 channels are more than the 3072 that MiniDMX carries',
    ]);
  });

  it('joins those that differ only in consecutive universes', () => {
    const { show } = imported([
      artnet(16),
      artnet(15),
      artnet(18),
      artnet(17, { 24: 4 }),
      artnet(19, { 4: text('10.0.0.6') }),
    ]);
    const summary = show.devices.map(({ universe, channels, channelsPerUniverse }) => [
      universe,
      channels,
      channelsPerUniverse,
    ]);
    expect(summary).toEqual([
      [15, 12, 6],
      [18, 6, 6],
      [17, 4, 4],
      [19, 6, 6],
    ]);
  });

  it('sends the same packets whether or not it was joined', async () => {
    const universes = fc.uniqueArray(fc.integer({ min: 13, max: 19 }), { minLength: 4, maxLength: 4 });
    const wall = simulateShow({ matrix: { width: 4, height: 2 } });
    await fc.assert(
      fc.asyncProperty(universes, async (numbers) => {
        // Each column of the matrix is one device, from the bottom up in BGR.
        const { show } = imported(
          numbers.map((n) => artnet(n)),
          (x, y) => [x, 5 - y * 3, 4 - y * 3, 3 - y * 3],
        );
        wall.configure(show);
        await wall.wait(500);
        wall.log.length = 0;
        await wall.run(1, () => Array.from({ length: 24 }, (_, i) => i));
        const sent = wall.sent().map(({ bytes }) => [bytes[14], [...bytes.subarray(18)]]);
        const expected = numbers.map((n, x) => [n, [14, 13, 12, 2, 1, 0].map((i) => i + x * 3)]);
        expect(new Map(sent)).toEqual(new Map(expected));
        expect(sent).toHaveLength(4);
      }),
      { numRuns: 25 },
    );
  });
});

describe.runIf(hasSamples())("real users' devices", () => {
  it.each([
    ['artnet-64x32', { type: 'artnet', universe: 0, channels: 14 * 510 }],
    ['sacn-64x64', { type: 'sacn', universe: 1, channels: 25 * 510 }],
    ['tpm2net-8x12', { type: 'tpm2net', channels: 400, channelsPerPacket: 400 }],
    ['strip-300x10', { type: 'glediator', path: 'COM4', baud: 500_000, channels: 900 }],
    ['glediator-50x20', { type: 'glediator', file: 'wall.out', channels: 3000 }],
  ])('of %s become one, with its patch', (name, device) => {
    const { show } = importJinx(readFileSync(sample(`cases/shows/${name}.jnx`)));
    expect(show.devices).toMatchObject([device]);
    expect(show.patch).toMatchObject([{ device: device.type }]);
  });
});
