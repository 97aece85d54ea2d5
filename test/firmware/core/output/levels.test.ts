import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Power } from '../../../../firmware/core/output/power.ts';
import { strip } from '../../../support/outputs.ts';
import { simulateShow } from '../../../support/simulated-outputs.ts';

const DDP_HEADER = 10;

async function play(pixels, device, rgb, { block, frames = 1 } = {}) {
  const wall = simulateShow(strip(pixels, { type: 'ddp', host: 'node', ...device }, block));
  await wall.run(frames, () => rgb);
  return { wall, levels: wall.sent().map(({ bytes }) => [...bytes.subarray(DDP_HEADER)]) };
}

describe("a device's levels", () => {
  it.each([
    [{}, {}, [255, 128, 1]],
    [{ brightness: 128 }, {}, [128, 64, 1]],
    [{ gamma: 0.5 }, {}, [255, 64, 0]],
    [{ gamma: 2 }, {}, [255, 181, 16]],
    [{ whiteBalance: '#80ff00' }, {}, [128, 128, 0]],
    [{ whiteBalance: '#80ff00' }, { order: 'BRG' }, [0, 128, 128]],
    [{ whiteBalance: '#000000', brightness: 100 }, { order: 'mono' }, [100]],
    [{}, { order: 'GRBW' }, [127, 254, 0, 1]],
    [{}, { order: 'GRBW', white: 'off' }, [128, 255, 1, 0]],
  ])('follow %j through the patch %j', async (device, block, expected) => {
    expect((await play(1, device, [255, 128, 1], { block })).levels).toEqual([expected]);
  });

  it('keep a pale colour on RGBW under gamma', async () => {
    const { levels } = await play(1, { gamma: 0.5 }, [255, 128, 128], { block: { order: 'RGBW' } });
    expect(levels).toEqual([[191, 0, 0, 64]]);
  });

  it('reach the levels in between by dithering, and keep black and full steady', async () => {
    const rgb = [10, 0, 255, 10, 0, 255];
    const { levels } = await play(2, { whiteBalance: '#40ffff', dither: true }, rgb, { frames: 256 });
    const column = (channel) => levels.map((frame) => frame[channel]);
    expect(new Set(column(0))).toEqual(new Set([2, 3]));
    expect(column(0).reduce((sum, level) => sum + level) / 256).toBeCloseTo((10 * 64) / 255, 2);
    expect(column(0)).not.toEqual(column(3));
    expect([new Set(column(1)), new Set(column(2))]).toEqual([new Set([0]), new Set([255])]);
  });

  it('come before the Glediator protocol replaces a 1', async () => {
    const wall = simulateShow(strip(1, { type: 'glediator', path: 'tty', brightness: 1 }));
    await wall.run(1, () => [255, 0, 255]);
    expect([...wall.sent()[0].bytes]).toEqual([1, 2, 0, 2]);
  });
});

describe('the power limit', () => {
  it('is absent by default, and the draw is still estimated', async () => {
    const { wall } = await play(100, {}, 255);
    expect(wall.state()).toMatchObject({ amps: 6.1, limited: false });
  });

  it('dims the very first frame, and keeps its colour', async () => {
    const { wall, levels } = await play(100, { maxAmps: 1.1 }, Array(100).fill([200, 100, 0]).flat());
    expect(levels[0].slice(0, 3)).toEqual([85, 42, 0]);
    expect(wall.state()).toMatchObject({ amps: 1.1, limited: true });
  });

  it('leaves a frame alone that is within it', async () => {
    const { wall, levels } = await play(100, { maxAmps: 2 }, 20);
    expect([levels[0][0], wall.state().limited]).toEqual([20, false]);
  });

  it('says so when the dark LEDs alone exceed it', async () => {
    const { wall, levels } = await play(100, { maxAmps: 0.05 }, 255);
    expect(Math.max(...levels[0])).toBe(0);
    expect(wall.state().warnings).toEqual([expect.stringContaining('0.10 A when dark')]);
  });

  it('is never exceeded, and wastes less than one level a channel', () => {
    const frames = fc.uint8Array({ minLength: 1, maxLength: 300, size: 'max' });
    fc.assert(
      fc.property(frames, fc.double({ min: 0.01, max: 4, noNaN: true }), (channels, maxAmps) => {
        const amps = () => (channels.reduce((sum, level) => sum + level, 0) * 0.02) / 255;
        const wanted = Math.min(amps(), maxAmps);
        new Power({ maxAmps, channelMilliamps: 20 }, { channels: channels.length, channelsPerPixel: 3 }).limit(
          channels,
        );
        expect(amps()).toBeLessThanOrEqual(maxAmps + 1e-9);
        expect(amps()).toBeGreaterThanOrEqual(wanted - (channels.length * 0.02) / 255);
      }),
    );
  });
});
