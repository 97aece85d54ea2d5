import { readdirSync, readFileSync } from 'node:fs';
import { setImmediate as turn } from 'node:timers/promises';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../../../firmware/hal/package-paths.ts';
import { createFiles } from '../../../../firmware/media/files.ts';
import { inspectScript } from '../../../../firmware/script/index.ts';
import { readShow } from '../../../../firmware/show/read.ts';
import { jinxFile } from '../../../support/jinx-file.ts';
import { playPicture } from '../../../support/playing.ts';
import { tempDir } from '../../../support/temp.ts';
import { writeTemp } from '../../../support/wallflower.ts';

function play(source, params = {}, options = {}) {
  const dir = tempDir();
  writeTemp('a.jns', source, dir);
  const playing = playPicture({ effect: 'script', file: 'a.jns', ...params }, { folders: [dir], ...options });
  return { ...playing, first: async () => [...(await playing.next()).toRgb().subarray(0, 3)] };
}

/** As on the wall: nothing waits for the script. `edit` saves the file and tells its watcher. */
function playLive(source) {
  const dir = tempDir();
  writeTemp('a.jns', source, dir);
  const watchers = [];
  const files = { ...createFiles(() => [dir]), watch: (_name, _lifetime, changed) => watchers.push(changed) };
  const { player } = playPicture({ effect: 'script', file: 'a.jns' }, { host: { live: true, files } });
  let frame = 0;
  return {
    player,
    pixels: () => [...player.render(frame++ / 25).pixels.subarray(0, 2)],
    edit(text) {
      writeTemp('a.jns', text, dir);
      for (const changed of watchers) changed();
    },
  };
}

describe('config', () => {
  const SOURCE = ':init\nconfig a=1\nconfig B=2\ntwice=2*b\nend\n:render\nn=n+1\npset 0,0,a,twice,n';

  test('comes from the script, or from the scene by name or position', async () => {
    expect(await play(SOURCE).first()).toEqual([1, 4, 1]);
    expect(await play(SOURCE, { config: { B: '7,5' } }).first()).toEqual([1, 15, 1]);
    expect(await play(SOURCE, { config: [9] }).first()).toEqual([9, 4, 1]);
  });

  test('follows vars, and starts over only for one that :init reads', async () => {
    const script = play(SOURCE, { config: { a: 3 } });
    await script.first();
    script.command({ vars: { A: 50, n: 99 } });
    expect(await script.first()).toEqual([50, 4, 2]);
    script.command({ vars: { b: '10' } });
    expect(await script.first()).toEqual([50, 20, 1]);
    script.command({ vars: { a: null } });
    expect(await script.first()).toEqual([3, 20, 2]);
  });

  test('that stopped the script can be taken back', async () => {
    const script = play(':render\nconfig a=1\nif a=0\ngosub render\nendif\npset 0,0,a,0,0');
    script.command({ vars: { a: 0 } });
    await script.first();
    expect(script.player.failures()).toHaveLength(1);
    script.command({ vars: { a: 7 } });
    expect(await script.first()).toEqual([7, 0, 0]);
  });

  test('with a name that the script lacks is noted', async () => {
    const script = play(SOURCE, { config: { c: 1 } });
    await script.first();
    expect(script.player.warnings()).toEqual([expect.stringContaining('"c", but no config line')]);
  });

  test('is imported from a .jnx by position', () => {
    const pairs = Buffer.from(Float32Array.of(0, 0.1, 0, -3).buffer);
    const params = {
      0: Buffer.from('.\\scripts\\a.jns\0'),
      255: [2, 0, 1200, 50, 0, 14, 30],
      283: pairs,
      299: -1,
      363: [1, 0],
    };
    const { show } = readShow(jinxFile({ scenes: [{ name: 'S', full: false, slots: { 0: { id: 22, params } } }] }));
    const expected = { file: './scripts/a.jns', config: [0.1, -3], color: 'sync', levels: true, autoGain: false };
    expect(show.scenes[0].picture.a.a).toMatchObject(expected);
  });
});

test('autocolor, sound and the size of the region reach the script', async () => {
  const heard = { rms: (side) => (side === 'left' ? 0.5 : 0.25), triggered: ({ enabled }) => enabled };
  const options = { host: { sound: { listen: () => heard } } };
  const sound = ':render\npset 0,0,audio_rms_left,audio_rms_right,audio_trigger';
  expect(await play(sound, { trigger: { enabled: true } }, options).first()).toEqual([50, 25, 1]);
  expect(await play(sound, { levels: false }, options).first()).toEqual([0, 0, 0]);
  const other = ':render\npset 0,0,autocolor_green,matrix_x,pixelstep';
  const params = { color: '#002000', region: { width: 5, height: 5 } };
  expect(await play(other, params, { pixelStep: 2 }).first()).toEqual([32, 5, 2]);
});

test('text is drawn in its style, whichever way the file was saved', async () => {
  const source = (style) => `# Größe\r\n:render\r\ns=${style}\r\ntext 8,6,1,11,255,0,0,"Ä€","Arial",s`;
  const draw = async (bytes) => [...(await play(bytes).next()).pixels];
  const lit = (pixels) => pixels.filter(Boolean).length;
  const plain = await draw(source(0));
  expect(new Set(plain)).toEqual(new Set([0, 255]));
  expect(lit(await draw(source(1)))).toBeGreaterThan(lit(plain));
  expect(new Set(await draw(source(4))).size).toBeGreaterThan(5);
  for (const encoding of ['utf8', 'utf16le', 'utf16be', 'windows-1252']) {
    expect(await draw(iconv.encode(source(0), encoding, { addBOM: true }))).toEqual(plain);
  }
});

test.each([
  [':render\nplot', 'a.jns, line 2, column 1: there is no command "plot"'],
  [':init\n:a\ngosub a\n:render', 'a.jns, line 3: stopped'],
  [`:render\n${'#'.repeat(2 ** 20)}`, 'a.jns: larger than the limit of 1 MB'],
])('a script that cannot play is named with the cause (%#)', async (source, cause) => {
  const script = play(source);
  await script.next();
  expect(script.player.failures()).toEqual([expect.stringContaining(cause)]);
});

describe('on the wall', () => {
  test('a slow script lets frames pass, and shows only whole pictures', async () => {
    const script = playLive(':render\nn=n+1\npset 0,0,n,0,0\nfor i=1 to 9000000\nv=sin(v)\nnext\npset 1,0,n,0,0');
    const shown = [];
    while (shown.at(-1)?.[0] !== 2) {
      shown.push(script.pixels());
      await turn();
    }
    expect(new Set(shown.map(String))).toEqual(new Set(['0,0', '1,1', '2,2']));
    expect(shown.filter(([n]) => n === 1).length).toBeGreaterThan(1);
  });

  test('a broken edit leaves the last good version playing', async () => {
    const script = playLive(':render\npset 0,0,1,0,0');
    const seen = () => [script.pixels()[0], ...script.player.failures(), ...script.player.warnings()];
    await expect.poll(seen).toEqual([1]);
    script.edit(':render\npset 0,0,2');
    await expect.poll(seen).toEqual([1, expect.stringMatching(/line 2.*last good version/)]);
    script.edit(':render\npset 0,0,3,0,0\ngosub render');
    await expect.poll(seen).toEqual([1, expect.stringMatching(/line 3.*last good version/)]);
    script.edit(':render\npset 0,0,4,0,0');
    await expect.poll(seen).toEqual([4]);
  });

  test('a script that was stopped is black until it is mended', async () => {
    const script = playLive(':render\nn=n+1\npset 0,0,1,0,0\nif n=3\nn=(\nendif');
    const seen = () => [script.pixels()[0], ...script.player.failures()];
    await expect.poll(seen).toEqual([0, expect.stringContaining('line 5: stopped')]);
    script.edit(':render\npset 0,0,2,0,0');
    await expect.poll(seen).toEqual([2]);
  });
});

const SHIPPED = packagePath('assets', 'files');

test.each(readdirSync(SHIPPED).filter((name) => name.endsWith('.jns')))('%s is clean, and moves', async (file) => {
  expect(inspectScript(readFileSync(`${SHIPPED}/${file}`, 'utf8')).diagnostics).toEqual([]);
  const playAt = (width, height) => playPicture({ effect: 'script', file }, { folders: [SHIPPED], width, height });
  const wall = playAt(32, 16);
  expect((await wall.next(30)).toRgb()).not.toEqual((await wall.next(7)).toRgb());
  for (const odd of [playAt(1, 1), playAt(300, 1)]) {
    await odd.next(30);
    expect(odd.player.failures()).toEqual([]);
  }
});
