import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Scroller } from '../../../../firmware/effects/text/scroller.ts';
import { art, extent, litPixels } from '../../../support/pixels.ts';
import { playPicture } from '../../../support/playing.ts';
import { tempDir } from '../../../support/temp.ts';

const SERIF = 'node_modules/dejavu-fonts-ttf/ttf/DejaVuSerif.ttf';
const SLOW = { timeout: 10_000 };

const play = (params, options) =>
  playPicture(
    { effect: 'text', color: '#ffffff', movement: 'still', ...params },
    { width: 48, height: 24, ...options },
  );
const look = async (params, options) => art(await play(params, options).next());

describe('movement', () => {
  const path = (movement, boxWidth, axis = 'x') => {
    const scroller = new Scroller({ width: 3, height: 2 }, movement, 50);
    return Array.from({ length: 12 }, (_, step) => {
      scroller.advance(Math.sign(step), { width: boxWidth, height: 2 });
      return scroller[axis];
    }).join(' ');
  };

  it.each([
    ['left', 2, 'x', '3 2 1 0 -1 3 2 1 0 -1 3 2'],
    ['right', 2, 'x', '-2 -1 0 1 2 -2 -1 0 1 2 -2 -1'],
    ['left-and-right', 2, 'x', '3 2 1 0 -1 -2 -1 0 1 2 3 2'],
    ['inside', 1, 'x', '3 2 1 0 1 2 1 0 1 2 1 0'],
    ['inside', 3, 'x', '3 2 1 0 0 0 0 0 0 0 0 0'],
    ['inside', 5, 'x', '3 2 1 0 -1 -2 -1 0 -1 -2 -1 0'],
    ['up', 1, 'y', '2 1 0 -1 2 1 0 -1 2 1 0 -1'],
    ['down', 1, 'y', '-2 -1 0 1 -2 -1 0 1 -2 -1 0 1'],
  ])('%s, %i wide', (movement, boxWidth, axis, places) => {
    expect(path(movement, boxWidth, axis)).toBe(places);
  });

  it('goes by speed and pixel step, whatever the frame rate', async () => {
    const left = async (options, frames) => extent(await play({ movement: 'left' }, options).next(frames + 1)).left;
    const plain = await left({}, 20);
    expect([await left({ fps: 50 }, 40), await left({ pixelStep: 4 }, 5), await left({}, 21)]).toEqual([
      plain,
      plain,
      plain - 1,
    ]);
  });

  it('does not jump when the text changes', async () => {
    const text = play({ movement: 'left', text: 'H${rest}' });
    const before = extent(await text.next(90)).left;
    text.command({ vars: { rest: 'ello' } });
    expect(extent(await text.next()).left).toBe(before - 1);
  });
});

describe('placement', () => {
  it.each([
    [57, 50, { top: 0, bottom: 19 }],
    [30, 57, { top: 7, bottom: 18 }],
    [30, 30, { top: 0, bottom: 7 }],
  ])('has capitals where Jinx! has them at size %i and position %i', async (size, position, rows) => {
    expect(extent(await play({ text: 'HE', size, position }).next())).toMatchObject(rows);
  });

  it('aligns lines among themselves', async () => {
    const firstLine = async (align) =>
      (await look({ text: 'I\\nMMMM', size: 12, align })).find((row) => row.includes('#')).indexOf('#');
    const [left, center, right] = [await firstLine('left'), await firstLine('center'), await firstLine('right')];
    expect(right - left).toBeGreaterThan(20);
    expect(Math.abs(center - (left + right) / 2)).toBeLessThanOrEqual(1);
  });

  it('shows a crisp clock on 32 x 8', async () => {
    const host = { epochMs: () => new Date(2031, 0, 1, 14, 7).getTime() };
    const picture = await play({ text: '$TIME' }, { width: 32, height: 8, host }).next();
    expect(new Set(picture.pixels)).toEqual(new Set([0, 0xffffff]));
    expect(art(picture)).toMatchInlineSnapshot(`
      [
        "...#......#..........#...#####..",
        "..##.....##....##...#.#......#..",
        ".#.#....#.#....##..#...#....#...",
        "...#...#..#........#...#....#...",
        "...#...#####.......#...#...#....",
        "...#......#....##...#.#...#.....",
        ".#####....#....##....#....#.....",
        "................................",
      ]
    `);
  });

  it.each([5, 6, 7, 8])('never cuts the capitals of the pixel font on %i rows', async (height) => {
    const rows = await look({ text: 'E', size: 100 }, { width: 8, height });
    expect(rows.filter((row) => row.includes('###'))).toHaveLength(3);
  });

  it('bends the text by a wave', async () => {
    const flat = extent(await play({ text: '--------', smooth: false }).next());
    const bent = extent(await play({ text: '--------', smooth: false, wave: true, waveHeight: 25 }).next());
    expect([flat.top - bent.top, bent.bottom - flat.bottom]).toEqual([
      expect.toBeOneOf([5, 6]),
      expect.toBeOneOf([5, 6]),
    ]);
  });

  it.each([
    ['bottom', 'y', 23, 12],
    ['top', 'y', 0, 11],
    ['left', 'x', 0, 15],
    ['right', 'x', 23, 10],
  ])('is wider and brighter near the %s in perspective', async (perspective, axis, near, far) => {
    const params = { text: '█', font: 'Verdana', size: 100, perspective, angle: 70, dimming: 50 };
    const lit = litPixels(await play(params, { width: 24, height: 24 }).next());
    const light = (at) => lit.filter((pixel) => pixel[axis] === at).reduce((sum, { color }) => sum + (color & 255), 0);
    expect(light(near)).toBeGreaterThan(1.5 * light(far));
    expect([light(far) > 0, light(23 - near)]).toEqual([true, 0]);
  });
});

describe('changing text', () => {
  it('follows the clock and the variables', async () => {
    let nowMs = new Date(2031, 0, 1, 9, 59, 59).getTime();
    const text = play({ text: '$TIME${unit}', size: 20 }, { host: { epochMs: () => nowMs } });
    expect(art(await text.next())).toEqual(await look({ text: '09:59', size: 20 }));
    nowMs += 1000;
    text.command({ vars: { Unit: 'h' } });
    expect(art(await text.next())).toEqual(await look({ text: '10:00h', size: 20 }));
  });

  it('draws nothing on the wall until the font is ready, and then starts from the edge', async () => {
    const { player } = play({ text: 'A text that no other test has', movement: 'left' });
    expect(litPixels(player.render(0))).toEqual([]);
    await player.prepare(10);
    expect(extent(player.render(10.2)).left).toBeGreaterThanOrEqual(43);
  });

  it('names a text that is too long, and recovers', async () => {
    const text = play({ text: '${news}' }, { height: 256 });
    text.command({ vars: { news: 'W'.repeat(2000) } });
    await text.next();
    expect(text.player.failures().join()).toMatch(/2000 characters .* limit of 16 million pixels/);
    text.command({ vars: { news: 'W' } });
    expect([litPixels(await text.next()).length > 0, text.player.failures()]).toEqual([true, []]);
  });
});

describe('files', () => {
  const withFile = (content, params) => {
    const folder = tempDir();
    const path = join(folder, 'Song.TXT');
    if (content !== undefined) writeFileSync(path, content);
    return { path, text: play({ file: 'C:\\Player\\song.txt', size: 12, ...params }, { folders: [folder] }) };
  };

  it.each([
    ['utf-8', '\ufeffGrüße €'],
    ['utf-16le', '\ufeffGrüße €'],
    ['windows-1252', 'Grüße €'],
    ['windows-1251', 'Привет'],
  ])('reads %s', async (encoding, line) => {
    const { text } = withFile(iconv.encode(`${line}\r\nmore\r\n`, encoding));
    expect(art(await text.next())).toEqual(await look({ text: line.replace('\ufeff', ''), size: 12 }));
  });

  it.each([
    ['last', 'two'],
    ['all', 'one\ntwo'],
  ])('shows the lines "%s"', async (fileLines, shown) => {
    const { text } = withFile('\none  \n\x1b[31mtwo\x1b[0m\n\n', { fileLines });
    expect(art(await text.next())).toEqual(await look({ text: shown, size: 12 }));
  });

  it('names a missing file, and follows it as it comes, changes and goes', async () => {
    const { path, text } = withFile();
    const failures = async () => (await text.next()) && text.player.failures().join();
    expect(await failures()).toContain('song.txt is missing');
    for (const line of ['one', 'three']) {
      const expected = await look({ text: line, size: 12 });
      writeFileSync(path, line);
      await expect.poll(async () => art(await text.next()), SLOW).toEqual(expected);
    }
    rmSync(path);
    await expect.poll(failures, SLOW).toContain('song.txt is missing');
  });

  it.each([
    ['a'.repeat(2 ** 20 + 1), 'larger than the limit of 1 MB'],
    ['PK\x03\x04\0\0', 'is not plain text'],
  ])('refuses a file that cannot be meant (%#)', async (content, cause) => {
    const { text } = withFile(content);
    await text.next();
    expect(text.player.failures().join()).toContain(cause);
  });

  it('tries again after a fault that passes by itself', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    onTestFinished(() => vi.useRealTimers());
    const find = vi.fn().mockRejectedValueOnce(new Error('out of memory')).mockResolvedValue(SERIF);
    const text = play({ font: 'house.ttf' }, { host: { files: { find, watch() {} } } });
    await text.next();
    expect(text.player.failures().join()).toContain('out of memory');
    vi.advanceTimersByTime(60_000);
    vi.useRealTimers();
    expect([litPixels(await text.next()).length > 0, text.player.failures()]).toEqual([true, []]);
  });

  it('lets Arial stand in for an unknown font until that is uploaded', async () => {
    const folder = tempDir();
    const text = play({ font: 'House Serif' }, { folders: [folder] });
    const arial = await look({ font: 'ARIAL' });
    expect(art(await text.next())).toEqual(arial);
    expect(text.player.warnings().join()).toContain('upload it as House Serif.ttf');
    copyFileSync(SERIF, join(folder, 'house serif.TTF'));
    await expect.poll(async () => (await text.next()) && text.player.warnings(), SLOW).toEqual([]);
    expect(art(await text.next())).not.toEqual(arial);
    expect(text.player.failures()).toEqual([]);
  });
});
