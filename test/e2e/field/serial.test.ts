/** Serial walls that are known to go wrong with other controllers, each at its real size. */
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { channelsOf, rowsOf, startChart } from '../../support/field.ts';
import { createPty, hasPtys } from '../../support/pty.ts';

const color = (value) => ({ picture: { effect: 'color', color: value } });
const glediator = (channels) => `01${Buffer.from(channels).toString('hex')}`;
const all = (pixels, levels) => Array(pixels).fill(levels).flat();

/** The stream is cut by length alone, so a frame that was not whole would shift all after it. */
function lastFrame(bytes, size) {
  const end = bytes.length - (bytes.length % size);
  return bytes.toString('hex', Math.max(0, end - size), end);
}

describe.runIf(hasPtys())('a serial board', () => {
  it('with 200 RGBW pixels gets 800 channels, with white derived or off', async () => {
    const [derived, off] = [await createPty(), await createPty()];
    const box = await startChart(10, 20, {
      devices: [derived, off].map(({ path }, i) => ({ id: `board ${i}`, type: 'glediator', path, baud: 500_000 })),
      patch: [{ order: 'GRBW' }, { device: 'board 1', order: 'GRBW', white: 'off' }],
    });
    await box.command(color('#20ff20'));
    await expect.poll(() => lastFrame(derived.received(), 801)).toBe(glediator(all(200, [0xdf, 0, 0, 0x20])));
    await expect.poll(() => lastFrame(off.received(), 801)).toBe(glediator(all(200, [0xff, 0x20, 0x20, 0])));
  });

  it('with 2500 pixels at 115,200 baud is told its rate, and gets whole frames after replugging', async () => {
    const pty = await createPty();
    const box = await startChart(50, 50, { devices: [{ id: 'uno', type: 'tpm2', path: pty.path }] });
    const frame = `c9da1d4c${channelsOf(rowsOf(50, 50)).toString('hex')}36`;
    await expect.poll(() => lastFrame(pty.received(), 7505)).toBe(frame);
    expect((await box.state()).problems).toEqual([expect.stringMatching(/^uno: .* only 1.5 of 25 frames.*baud/)]);
    await pty.unplug();
    await expect.poll(async () => (await box.state()).devices[0].error).toBe(`${pty.path} is unplugged; retrying`);
    await pty.plug();
    await expect.poll(() => lastFrame(pty.received(), 7505)).toBe(frame);
  });

  it('with 2040 pixels at a million baud never gets a level 1, also when dimming makes one', async () => {
    const pty = await createPty();
    const box = await startChart(60, 34, { devices: [{ type: 'glediator', path: pty.path, baud: 1_000_000 }] });
    await expect.poll(() => lastFrame(pty.received(), 6121)).toBe(glediator(channelsOf(rowsOf(60, 34))));
    await box.command({ ...color('#ff00ff'), brightness: 1 });
    await expect.poll(() => lastFrame(pty.received(), 6121)).toBe(glediator(all(2040, [2, 0, 2])));
    expect((await box.state()).devices[0].reachableFps).toBe(16.1);
  });

  it('with 30x24 pixels is warned of a line that its gap overfills, and gets the test patterns', async () => {
    const pty = await createPty();
    const devices = [{ type: 'glediator', path: pty.path, baud: 1_000_000, gapMs: 22 }];
    const box = await startChart(30, 24, { devices });
    expect((await box.state()).problems).toEqual([expect.stringMatching(/only 22.8 of 25 .*shorten the gap/)]);
    await box.command({ test: { pattern: 'solid', color: '#ff0000' } });
    await expect.poll(() => lastFrame(pty.received(), 2161)).toBe(glediator(all(720, [255, 0, 0])));
    await box.command({ test: { pattern: 'pixel', x: 29, y: 23, color: '#ff0000' } });
    await expect.poll(() => lastFrame(pty.received(), 2161)).toBe(glediator([...all(719, [0, 0, 0]), 255, 0, 0]));
  });
});

it('46x25 in snake columns is recorded as its wire stream with no port, and plays back the right way round', async () => {
  const wiring = { start: 'bottom-left', direction: 'columns', snake: true };
  const box = await startChart(46, 25, {
    master: { output: false },
    devices: [{ type: 'glediator', file: 'wall.out' }],
    patch: [wiring],
  });
  const path = join(box.data, 'files', 'wall.out');
  await box.command({ output: true });
  await expect.poll(() => statSync(path, { throwIfNoEntry: false })?.size ?? 0).toBeGreaterThan(5 * 3451);
  await box.command({ output: false, ...color('#000000') });
  await expect.poll(async () => (await box.frame()).some(Boolean)).toBe(false);
  const cable = rowsOf(25, 46).map(([step, x]) => [x, x % 2 ? step : 24 - step]);
  await expect.poll(() => statSync(path).size % 3451).toBe(0);
  const file = readFileSync(path);
  expect(file.toString('hex')).toBe(glediator(channelsOf(cable)).repeat(file.length / 3451));

  await box.command({ picture: { effect: 'player', file: 'wall.out', width: 46, height: 25, ...wiring } });
  await expect.poll(async () => (await box.frame()).equals(channelsOf(rowsOf(46, 25)))).toBe(true);
});
