import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createFiles } from '../../../../firmware/media/files.ts';
import { chooseFont, listFonts } from '../../../../firmware/media/text/fonts.ts';
import { loadLettering } from '../../../../firmware/media/text/lettering.ts';
import { wrap } from '../../../../firmware/media/text/press/wrap.ts';
import { typeset } from '../../../../firmware/media/text/typesetter.ts';
import { art, extent } from '../../../support/pixels.ts';
import { playPicture } from '../../../support/playing.ts';
import { descendantsOf, readProc } from '../../../support/processes.ts';
import { tempDir } from '../../../support/temp.ts';

const lifetime = new AbortController().signal;
const PLAIN = { font: 'Arial', em: 20, bold: false, italic: false, smooth: true, align: 'left' };
const draw = (text, request) => typeset({ ...PLAIN, text, ...request }, lifetime);
const inkOf = ({ levels }) => levels.reduce((sum, level) => sum + level, 0) / 255;

function folderWith(contents) {
  const folder = tempDir();
  for (const [name, content] of Object.entries(contents)) writeFileSync(join(folder, name), content);
  return createFiles(() => [folder]);
}

describe('fonts', () => {
  it('lists fonts that all draw, each in its own way', async () => {
    const serif = readFileSync('node_modules/dejavu-fonts-ttf/ttf/DejaVuSerif.ttf');
    const files = folderWith({ 'Mine.TTF': serif, 'notes.txt': '' });
    const [automatic, ...names] = await listFonts(files);
    expect([automatic, names.at(-1)]).toEqual(['Automatic', 'Mine.TTF']);
    const looks = new Set();
    for (const name of names) {
      const mask = await draw('JKLabc', { font: (await chooseFont(name, 24, files)).font });
      expect([name, mask.missing, inkOf(mask) > 20]).toEqual([name, '', true]);
      looks.add(art(mask).join());
    }
    expect(looks.size).toBe(names.length);
  });

  it.each([
    ['Arial', 228],
    ['Times New Roman', 222],
    ['Courier New', 300],
  ])('gives %s its width on Windows', async (font, width) => {
    expect((await draw('Hello', { font, em: 100 })).box.width).toBe(width);
  });

  it.each(['Arial', 'Comic Sans MS', 'Verdana'])('has bold and italic for %s', async (font) => {
    const [plain, bold, italic] = await Promise.all(
      [{}, { bold: true }, { italic: true }].map((style) => draw('l', { font, em: 60, ...style })),
    );
    expect(inkOf(bold)).toBeGreaterThan(1.15 * inkOf(plain));
    expect(italic.width).toBeGreaterThan(plain.width + 3);
  });

  it.each(['Жя', 'Ωλ', '矩陣', 'かな', '한글', 'قل', 'אב', 'कम', 'กข', 'ਮਟ', 'සම', 'ሰላ', '😀🎉', '→✓'])(
    'draws %s',
    async (pair) => {
      const [first, second] = await Promise.all([...pair].map((character) => draw(character)));
      expect(first.missing + second.missing).toBe('');
      expect(art(first)).not.toEqual(art(second));
    },
  );

  it('takes Korean from its own font, although the Chinese one claims it', async () => {
    const [plain, bold] = [await draw('한', { em: 100 }), await draw('한', { em: 100, bold: true })];
    expect([plain.box.width, bold.box.width]).toEqual([92, 92]);
  });

  it('joins Arabic letters', async () => {
    expect((await draw('ببب')).box.width).toBeLessThan(2 * (await draw('ب')).box.width);
  });

  it('tells which characters no font has', async () => {
    expect((await draw('П\u0378')).missing).toBe('\u0378');
  });

  it('names a damaged font, and goes on', async () => {
    const { font } = await chooseFont('bad.ttf', 24, folderWith({ 'bad.ttf': 'not a font' }));
    await expect(draw('a', { font })).rejects.toThrow('bad.ttf is damaged');
    expect(inkOf(await draw('after'))).toBeGreaterThan(0);
  });
});

describe('masks', () => {
  it.each([7, 8, 9, 10])('have only full pixels without smoothing, and keep thin strokes at size %i', async (em) => {
    const mask = await draw('l l l l l l l l', { em, smooth: false });
    expect(new Set(mask.levels)).toEqual(new Set([0, 255]));
    expect(art(mask)[3].match(/#+/g)).toHaveLength(8);
  });

  it('enlarge the pixel font by whole numbers', async () => {
    const [small, large] = await Promise.all([7, 22].map((em) => draw('Hi', { font: 'Pixel', em })));
    expect(art(large)).toEqual(art(small).flatMap((row) => Array(3).fill(row.replace(/./g, '$&$&$&'))));
  });

  it('are whole across the tiles of a long text', async () => {
    const rows = art(await draw('H'.repeat(20_000), { font: 'Pixel', em: 10 }));
    expect(rows[3]).toBe(Array(20_000).fill('#####').join('.'));
  });

  it('hold every line of a tall text', async () => {
    const { levels } = await draw(Array(10_000).fill('H').join('\n'), { font: 'Pixel', em: 10 });
    expect(levels.filter(Boolean)).toHaveLength(10_000 * 17);
  });

  it('come of any text', async () => {
    const fonts = fc.constantFrom('Arial', 'Pixel', 'Wingdings');
    const texts = fc.string({
      unit: fc.oneof(
        fc.constantFrom('\n', '\0', '\t', '\ud800', '\u202e', ' '),
        fc.string({ unit: 'binary', maxLength: 1 }),
      ),
    });
    const property = fc.asyncProperty(texts, fonts, fc.integer({ min: 1, max: 30 }), async (text, font, em) => {
      const { width, height, levels, box } = await draw(text, { font, em });
      return levels.length === width * height && box.height > 0;
    });
    await fc.assert(property, { numRuns: 40 });
  });
});

describe('the press', () => {
  const pidOfPress = () => descendantsOf(process.pid).find((pid) => readProc(pid, 'cmdline').includes('press.js'));

  it('draws again after it was killed', async () => {
    await draw('before the kill');
    process.kill(pidOfPress(), 'SIGKILL');
    expect(inkOf(await draw('after the kill'))).toBeGreaterThan(0);
  });

  it('rests when it is idle, and is woken by the next text', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => vi.useRealTimers());
    await draw('before the rest');
    expect(pidOfPress()).toBeDefined();
    vi.advanceTimersByTime(75_000);
    vi.useRealTimers();
    await expect.poll(pidOfPress).toBeUndefined();
    expect(inkOf(await draw('after the rest'))).toBeGreaterThan(0);
  });
});

it('wraps a line without losing a word', () => {
  const property = fc.property(fc.string({ unit: fc.constantFrom('a', 'bc', ' ', '字', '。') }), (line) => {
    const lines = wrap(line, (part) => part.length <= 6);
    expect(lines.join('').replaceAll(' ', '')).toBe(line.replaceAll(' ', ''));
    for (const each of lines) if (each.includes(' ')) expect(each.length).toBeLessThanOrEqual(6);
  });
  fc.assert(property);
});

describe('lettering', () => {
  async function stamped(font, stamp) {
    const picture = await playPicture({ effect: 'none' }, { width: 80, height: 60 }).next();
    const request = { text: 'HE', font, bold: true, italic: false };
    const lettering = await loadLettering(request, { area: picture, files: folderWith({}), lifetime });
    lettering.draw(picture, { x: 0, y: 0, centred: false, color: 0xff, smooth: true, ...stamp });
    return picture;
  }

  it.each([10, 23, 50])('has the ink and the place of text that was drawn at size %i', async (em) => {
    const picture = await stamped('Arial', { em });
    const mask = await draw('HE', { em, bold: true });
    const ink = picture.pixels.reduce((sum, level) => sum + level, 0) / 255;
    expect(ink / inkOf(mask)).toBeCloseTo(1, 0.6);
    expect(Math.abs(extent(picture).bottom + 1 - (mask.top + mask.height))).toBeLessThanOrEqual(1);
  });

  it('keeps the pixel font crisp', async () => {
    const picture = await stamped('Small Fonts', { em: 21.5, centred: true, x: 40.3, y: 30.6 });
    expect(new Set(picture.pixels)).toEqual(new Set([0, 0xff]));
  });

  it.each([
    { em: Number.NaN },
    { em: -5 },
    { em: 20, x: 1e300 },
    { em: 20, y: Number.NaN },
    { em: Number.POSITIVE_INFINITY },
  ])('draws nothing for %o', async (stamp) => expect(extent(await stamped('Arial', stamp))).toBeUndefined());
});
