import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { jinxFile } from '../support/jinx-file.ts';
import { tempDir } from '../support/temp.ts';
import { run, writeTemp } from '../support/wallflower.ts';

const SHOW = {
  matrix: { width: 2, height: 1, fps: 20 },
  scenes: [
    { name: 'Red', picture: { effect: 'color', color: '#ff0000' } },
    { name: 'Grün', picture: { effect: 'color', color: '#00ff00' } },
    { name: 'Fire', picture: { effect: 'fire' } },
  ],
  chases: [
    {
      name: 'Both',
      steps: [
        { scene: 2, seconds: 0.1 },
        { scene: 1, seconds: 2 },
      ],
    },
  ],
};

async function render(ending, args, show = SHOW) {
  const out = join(tempDir(), `out.${ending}`);
  expect(await run('render', writeTemp('show.json', show), '--out', out, ...args)).toMatchObject({
    code: 0,
    stderr: '',
  });
  return readFileSync(out);
}

describe('render', () => {
  it('writes raw frames, and prefers the chase to the scene', async () => {
    expect((await render('rgb', ['-s3', '-c1', '--frames', '3'])).toString('hex')).toBe(
      '00ff0000ff0000ff0000ff00ff0000ff0000',
    );
  });

  it('writes .jnr and .fseq', async () => {
    const [jnr, fseq] = await Promise.all(['jnr', 'FSEQ'].map((ending) => render(ending, ['--frames', '1'])));
    expect(jnr.toString('hex')).toBe('4a4e522100310200000001000000140000004a5800ff0000ff0000');
    expect(fseq.toString('hex')).toBe(`5053455120000002200006000000010000003200${'00'.repeat(12)}ff0000ff0000`);
  });

  it('writes a GIF at the pace of the show, and a contact sheet', async () => {
    const [gif, png] = await Promise.all(
      ['gif', 'png'].map((ending) => render(ending, ['-c', 'both', '--frames', '4'])),
    );
    expect(await sharp(gif).metadata()).toMatchObject({ width: 2, height: 1, pages: 4, delay: [50, 50, 50, 50] });
    const pixelAt = async (left) => [
      ...(await sharp(png).removeAlpha().extract({ left, top: 9, width: 1, height: 1 }).raw().toBuffer()),
    ];
    expect([await pixelAt(9), await pixelAt(1200)]).toEqual([
      [0, 255, 0],
      [255, 0, 0],
    ]);
  });

  it('repeats with its seed, at any size', async () => {
    const [a, b, c] = await Promise.all(
      ['1', '1', '2'].map((seed) => render('rgb', ['-s', 'fire', '--size', '9x7', '--seed', seed])),
    );
    expect(a).toHaveLength(9 * 7 * 3 * 100);
    expect([a.equals(b), a.equals(c)]).toEqual([true, false]);
  });

  it('opens a show as Notepad saves it', async () => {
    const saved = iconv.encode(JSON.stringify(SHOW, null, 2).replaceAll('\n', '\r\n'), 'utf-16le', { addBOM: true });
    expect([...(await render('rgb', ['-s', 'GRÜN', '--frames', '1'], saved))]).toEqual([0, 255, 0, 0, 255, 0]);
  });

  it.each([
    [['-s', 'Mauve'], 'the show has no scene "Mauve"; it has "Red", "Grün", "Fire"'],
    [['--out', 'a.avi'], 'expected a name that ends in .rgb'],
    [['--size', '5000x1'], 'from 1 to 4096'],
  ])('refuses %j', async (args, message) => {
    expect(await run('render', writeTemp('show.json', SHOW), ...args)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(message),
    });
  });

  it('exits 1 when a generator fails', async () => {
    const picture = { effect: 'fire', region: { x: 7, width: 1, height: 1 } };
    const { code, stderr } = await run(
      'render',
      writeTemp('show.json', { ...SHOW, chases: [], scenes: [{ name: 'Off', picture }] }),
    );
    expect([code, stderr]).toEqual([1, 'Scene "Off", Fire: its region lies outside the matrix\n']);
  });
});

describe('convert', () => {
  const jnx = jinxFile({ scenes: [{ name: 'Plasma', slots: [{ id: 1, params: { 0: [30, 0, 0, 50] } }] }] });

  it('writes a show that renders the same frames', async () => {
    const out = join(tempDir(), 'out.json');
    expect((await run('convert', writeTemp('autosave.dat', jnx), out)).code).toBe(0);
    const frames = await render('rgb', [], readFileSync(out));
    expect(frames.some(Boolean) && frames.equals(await render('rgb', [], jnx))).toBe(true);
  });

  it('does not write over its input', async () => {
    const path = writeTemp('show.bak', jnx);
    expect((await run('convert', path, path)).code).toBe(1);
    expect(readFileSync(path).equals(jnx)).toBe(true);
  });
});

describe('check', () => {
  it('passes a good show and good settings', async () => {
    for (const content of [SHOW, { id: 'lobby' }]) {
      expect(await run('check', writeTemp('a.json', content))).toMatchObject({
        code: 0,
        stdout: expect.stringContaining('no faults'),
      });
    }
  });

  it.each([
    ['a.json', { matrix: { width: 0, height: 'tall' } }, /a\.json: matrix\.width: .*\n.*a\.json: matrix\.height: /],
    ['a.json', '{\n"matrix": {,}', /line 2, column 12/],
    ['a.json', { ...SHOW, chases: [{ steps: [{ scene: 1, seconds: 1 }] }] }, /chases\[0\]: .* at least 2 seconds/],
    ['settings.json', { id: 'a/b' }, /id: expected 1 to 64 letters/],
    ['a.jnx', 'JNX!\x0097\x05\0\0\0', /truncated/],
  ])('names each fault (%#)', async (name, content, message) => {
    expect(await run('check', writeTemp(name, content))).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(message),
    });
  });
});
