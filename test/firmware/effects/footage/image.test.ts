import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { colorsOf, ffmpeg, film, liveFrames } from '../../../support/footage.ts';
import { hasPrograms } from '../../../support/peers.ts';
import { playPicture } from '../../../support/playing.ts';
import { tempDir } from '../../../support/temp.ts';
import { writeTemp } from '../../../support/wallflower.ts';

const [RED, GREEN, BLUE, WHITE, BLACK] = ['#ff0000', '#00ff00', '#0000ff', '#ffffff', '#000000'];
const CORNERS = [RED, GREEN, BLUE, WHITE];

const bytesOf = (colors) => Buffer.from(colors.join('').replaceAll('#', ''), 'hex');
const imageOf = (colors, width) =>
  sharp(bytesOf(colors), { raw: { width, height: colors.length / width, channels: (colors[0].length - 1) / 2 } });
const flat = (red) =>
  sharp({ create: { width: 2, height: 2, channels: 3, background: { r: red, g: 0, b: 0 } } })
    .png()
    .toBuffer();

function animation(reds, delay) {
  const raw = { width: 1, height: reds.length, channels: 3, pageHeight: 1 };
  return sharp(Buffer.from(reds.flatMap((red) => [red, 0, 0])), { raw }).webp({ delay, lossless: true });
}

function view(files, params, options = {}) {
  const folder = tempDir();
  for (const [name, bytes] of Object.entries(files)) writeTemp(name, bytes, folder);
  const picture = { effect: 'image', file: Object.keys(files)[0], ...params };
  return { folder, ...playPicture(picture, { width: 2, height: 2, folders: [folder], ...options }) };
}

const shown = async (bytes, params, options) => colorsOf(await view({ 'a.img': bytes }, params, options).next());

describe('a still image', () => {
  it.each([
    ['png', {}],
    ['png', { palette: true }],
    ['gif', {}],
    ['tiff', { compression: 'lzw' }],
    ['webp', { lossless: true }],
  ])('is read from %s %j', async (format, options) => {
    expect(await shown(await imageOf(CORNERS, 2).toFormat(format, options).toBuffer())).toEqual(CORNERS);
  });

  it.each([
    ['b-w', 'png'],
    ['rgb16', 'png'],
    ['cmyk', 'jpeg'],
    ['srgb', 'avif'],
  ])('is read in %s from %s', async (space, format) => {
    const bytes = await imageOf(Array(4).fill(WHITE), 2).toColourspace(space).toFormat(format).toBuffer();
    expect(Math.min(...bytesOf(await shown(bytes)))).toBeGreaterThan(250);
  });

  it.runIf(hasPrograms('ffmpeg')).each(['bgr24', 'bgra', 'rgb565le', 'rgb555le', 'bgr8'])(
    'is read from BMP in %s',
    async (format) => {
      const input = [
        '-f',
        'rawvideo',
        '-pix_fmt',
        'rgb24',
        '-s',
        '2x2',
        '-i',
        '-',
        '-vf',
        'scale=16:16:flags=neighbor,format=rgb24',
      ];
      const bmp = ffmpeg([...input, '-pix_fmt', format, '-c:v', 'bmp', '-f', 'image2pipe', '-'], bytesOf(CORNERS));
      expect([...bytesOf(await shown(bmp))].map((level) => level > 128)).toEqual([...bytesOf(CORNERS)].map(Boolean));
    },
  );

  it.runIf(hasPrograms('ffmpeg'))('is read from a BMP so large that it is thinned out', async () => {
    const input = ['-f', 'rawvideo', '-pix_fmt', 'rgb24', '-s', '2x2', '-i', '-'];
    const filters = ['-vf', 'scale=16:16:flags=neighbor,format=rgb24,scale=2051:2051:flags=neighbor'];
    const bmp = ffmpeg([...input, ...filters, '-c:v', 'bmp', '-f', 'image2pipe', '-'], bytesOf(CORNERS));
    expect([...bytesOf(await shown(bmp))].map((level) => level > 128)).toEqual([...bytesOf(CORNERS)].map(Boolean));
  });

  it('is turned as its EXIF data say', async () => {
    const colors = [...Array(8).fill(WHITE), ...Array(8).fill(BLACK)];
    const jpeg = await imageOf(Array(8).fill(colors).flat(), 16).withMetadata({ orientation: 6 }).jpeg().toBuffer();
    const upright = [WHITE, BLACK];
    expect(await shown(jpeg, {}, { width: 1 })).toEqual(upright);
    expect(await shown(jpeg, { fit: 'none' }, { width: 1 })).toEqual(upright);
  });

  it('is black where it is transparent', async () => {
    const png = await imageOf(['#ff0000ff', '#ff000080', '#ffffff00', '#0000ffff'], 2).png().toBuffer();
    expect(await shown(png)).toEqual([RED, '#800000', BLACK, BLUE]);
  });

  it.each([
    [{}, 4, 3, [...Array(4).fill(BLACK), ...CORNERS, ...Array(4).fill(BLACK)]],
    [{ center: false }, 4, 2, [...CORNERS, ...Array(4).fill(BLACK)]],
    [{ fit: 'stretch' }, 4, 2, [...CORNERS, ...CORNERS]],
    [{ fit: 'cover' }, 2, 1, [GREEN, BLUE]],
    [{ fit: 'cover', center: false }, 2, 1, [RED, GREEN]],
    [{ fit: 'none' }, 6, 1, [BLACK, ...CORNERS, BLACK]],
    [{ gray: true, brightness: 50 }, 4, 1, ['#262626', '#4b4b4b', '#0e0e0e', '#7f7f7f']],
  ])('follows %j on %ix%i', async (params, width, height, expected) => {
    expect(await shown(await imageOf(CORNERS, 4).png().toBuffer(), params, { width, height })).toEqual(expected);
  });

  it('blends pixels only with smooth scaling', async () => {
    const png = await imageOf([BLACK, WHITE], 2).png().toBuffer();
    const levels = async (smooth) =>
      new Set(await shown(png, { fit: 'stretch', smooth }, { width: 8, height: 1 })).size;
    expect(await levels(false)).toBe(2);
    expect(await levels(true)).toBeGreaterThan(3);
  });
});

describe('an animation', () => {
  it.each(['gif', 'webp'])('keeps the timing of its %s file, and repeats', async (format) => {
    const bytes = await animation([50, 100, 150], [80, 40, 120])
      .toFormat(format, { delay: [80, 40, 120] })
      .toBuffer();
    expect(await film(view({ a: bytes }), 9)).toEqual([50, 50, 100, 150, 150, 150, 50, 50, 100]);
  });

  it('follows the speed', async () => {
    const bytes = await animation([50, 100], [80, 80]).toBuffer();
    expect(await film(view({ a: bytes }, { speed: 50 }), 4)).toEqual([50, 100, 50, 100]);
  });

  it('plays in order when it is too long to keep in memory', async () => {
    const reds = Array.from({ length: 25 }, (_, i) => i * 10);
    const bytes = await animation(reds, Array(25).fill(40)).toBuffer();
    expect(await film(view({ a: bytes }, {}, { width: 512, height: 512 }), 28)).toEqual([...reds, 0, 10, 20]);
  });
});

describe('a bad image', () => {
  const hugeBmp = Buffer.alloc(54).fill('BM', 0, 2).fill(40, 14, 15).fill(0x27, 19, 20).fill(0x27, 23, 24);

  it.each([
    ['no image', () => 'text', 'a.png is not a GIF, JPEG'],
    ['empty', () => '', 'a.png is not a GIF, JPEG'],
    ['an SVG', () => '<svg xmlns="http://www.w3.org/2000/svg" width="2" height="2"/>', 'a.png is not a GIF, JPEG'],
    ['cut short', async () => (await flat(9)).subarray(0, -20), 'a.png is damaged'],
    ['a BMP cut short', () => Buffer.from(hugeBmp).fill(1, 19, 20).fill(9, 3, 4), 'a.png is damaged (it is cut short)'],
    ['too large', () => hugeBmp, 'a.png has 9984x9984 pixels, more than the limit of 50 megapixels'],
  ])('is named when it is %s', async (_what, make, message) => {
    const { next, player } = view({ 'a.png': await make() });
    expect(colorsOf(await next())).toEqual(Array(4).fill(BLACK));
    expect(player.failures()).toEqual([expect.stringContaining(message)]);
  });

  it('comes back when it is uploaded, and again when it is replaced', async () => {
    const playing = view({}, { file: 'C:\\Pictures\\Logo.PNG' }, { host: { live: true } });
    const frame = liveFrames(playing);
    await expect.poll(() => frame() && playing.player.failures()[0]).toContain('Logo.PNG is missing');
    for (const red of [70, 140]) {
      writeTemp('logo.png', await flat(red), playing.folder);
      await expect.poll(() => frame().bytes[0]).toBe(red);
    }
    expect(playing.player.failures()).toEqual([]);
  });
});

describe('a slide show', () => {
  const slides = async () => ({
    'b10.png': await flat(30),
    'B2.PNG': await flat(20),
    'a.png': await flat(10),
    'notes.txt': '',
  });
  const quick = { slideshow: true, seconds: 0.08 };

  it('shows the images in order of name, round and round', async () => {
    expect(await film(view(await slides(), quick), 8)).toEqual([10, 10, 20, 20, 30, 30, 10, 10]);
    expect(await film(view(await slides(), { ...quick, prefix: 'b' }), 6)).toEqual([20, 20, 30, 30, 20, 20]);
  });

  it('takes a folder, and follows what comes and goes in it', async () => {
    const root = tempDir();
    const folder = join(root, 'slides');
    mkdirSync(folder);
    const playing = view({}, { ...quick, file: 'D:/Show/Slides/' }, { folders: [root] });
    await playing.next();
    expect(playing.player.failures()[0]).toContain('Slides has no images');
    const first = writeTemp('1.png', await flat(10), folder);
    writeTemp('2.png', await flat(20), folder);
    expect(new Set((await film(playing, 60)).slice(-4))).toEqual(new Set([10, 20]));
    await playing.player.prepare(61 / 25);
    rmSync(first);
    expect((await film(playing, 10)).slice(-4)).toEqual([20, 20, 20, 20]);
    expect([...playing.player.failures(), ...playing.player.warnings()]).toEqual([]);
  });

  it('leaves a damaged image out, and says so', async () => {
    const playing = view({ ...(await slides()), 'B2.PNG': 'text' }, quick);
    expect(await film(playing, 6)).toEqual([10, 10, 30, 30, 10, 10]);
    expect(playing.player.warnings()[0]).toMatch(/B2.PNG is not .*; it is left out/);
  });

  it('changes at the first beat after its time', async () => {
    const beats = [0, 1, 0, 0, 1, 1, 1, 1, 0, 1];
    const sound = { listen: () => ({ triggered: () => beats.shift() === 1 }) };
    const playing = view(await slides(), { ...quick, trigger: { enabled: true } }, { host: { sound } });
    expect(await film(playing, 10)).toEqual([10, 10, 10, 10, 20, 20, 20, 20, 20, 30]);
  });

  async function changeOver(transition, width, height, frames, seed) {
    const strip = (reds) =>
      imageOf(
        reds.map((red) => `#0${red}0000`),
        width,
      )
        .png()
        .toBuffer();
    const files = { '1.png': await strip([1, 2, 3, 4]), '2.png': await strip([5, 6, 7, 8]) };
    const playing = view(files, { slideshow: true, seconds: 2, transition }, { width, height, seed });
    await playing.next(50);
    return film(playing, frames, (picture) => picture.pixels.join(''));
  }

  it.each([
    ['slide-left', 4, 1, ['1234', '2345', '3456', '4567', '5678']],
    ['slide-right', 4, 1, ['1234', '8123', '7812', '6781', '5678']],
    ['slide-up', 1, 4, ['1234', '2345', '3456', '4567', '5678']],
    ['slide-down', 1, 4, ['1234', '8123', '7812', '6781', '5678']],
    ['interlace', 1, 4, ['1234', '5234', '5274', '5278', '5678']],
  ])('moves on by %s', async (transition, width, height, expected) => {
    expect(await changeOver(transition, width, height, 5)).toEqual(expected);
  });

  it('crossfades in 25 steps', async () => {
    const playing = view(
      { '1.png': await flat(0), '2.png': await flat(255) },
      { slideshow: true, seconds: 2, transition: 'crossfade' },
    );
    await playing.next(50);
    expect((await film(playing, 26)).filter((_, step) => step % 5 === 0)).toEqual([0, 51, 102, 153, 204, 255]);
  });

  it('picks random transitions by the seed', async () => {
    const runs = await Promise.all(
      [1, 1, 2, 3, 4].map(async (seed) => (await changeOver('random', 2, 2, 2, seed)).join()),
    );
    expect(runs[0]).toBe(runs[1]);
    expect(new Set(runs).size).toBeGreaterThan(1);
  });
});
