import { expect, test } from 'vitest';
import { readShow } from '../../../../firmware/show/read.ts';
import { jinxFile } from '../../../support/jinx-file.ts';
import { playPicture } from '../../../support/playing.ts';

const LETTERS = { 0: '.', 255: 'r', 65280: 'g', 65535: 'y' };

/** `heard.bass` is in the lowest of four bands. Dim and blended colours are written as +. */
function playMeter(picture, width, height) {
  const heard = { bass: 0.5, left: 1, right: 0.5 };
  const sound = { band: (lowHz) => (lowHz < 100 ? heard.bass : 0), rms: (side) => heard[side] };
  const playing = playPicture(picture, { width, height, host: { sound: { listen: () => sound } } });
  const rows = async (frames = 1) => {
    const letters = Array.from((await playing.next(frames)).pixels, (color) => LETTERS[color] ?? '+');
    return letters.join('').match(new RegExp(`.{${width}}`, 'g'));
  };
  return { heard, rows, player: playing.player };
}

const SPECTRUM = { effect: 'spectrum', bands: 4, middleFrom: 50, topFrom: 75 };
const VU = { effect: 'vu-meter', middleFrom: 50, topFrom: 75, blend: false };

test.each([
  [SPECTRUM, ['r.......', 'y.......', 'g.......', 'g.g.g.g.']],
  [{ ...SPECTRUM, gaps: false, reverse: true, edge: 'top' }, ['gggggggg', '......gg', '......yy', '......rr']],
  [{ ...SPECTRUM, edge: 'right', gain: 10 }, ['....gggg', '.......g', '.......g', '.......g']],
  [{ ...SPECTRUM, style: 'line' }, ['g.......', '.g......', '.g......', '..gggggg']],
  [{ ...SPECTRUM, style: 'filled-line' }, ['g.......', 'gg......', 'gg......', 'gggggggg']],
  [VU, ['ggggyyrr', 'ggggyyrr', 'gggg....', 'gggg....']],
  [{ ...VU, gap: 50, reverse: true, blend: true }, ['g+++....', '........', '........', 'g+++y+rr']],
  [
    { ...VU, mono: true, edge: 'bottom', thickness: 25, position: 100 },
    ['........', '......yy', '......gg', '......gg'],
  ],
])('%j', async (picture, rows) => {
  expect(await playMeter(picture, 8, 4).rows()).toEqual(rows);
});

test('a bar sinks, and its marker waits before it follows', async () => {
  const { heard, rows } = playMeter({ ...VU, mono: true }, 8, 1);
  heard.right = 1;
  await rows();
  Object.assign(heard, { left: 0, right: 0 });
  expect(await rows()).toEqual(['ggggyy.+']);
  expect(await rows(7)).toEqual(['g......+']);
  expect(await rows(12)).toEqual(['...+....']);
  expect(await rows(15)).toEqual(['........']);
});

test.each([SPECTRUM, { ...SPECTRUM, style: 'line' }, VU])('%j works on one pixel', async (picture) => {
  expect(await playMeter(picture, 1, 1).rows()).toEqual(['g']);
});

test('both meters are imported from a .jnx', () => {
  const shared = { 8: [0, 40, 60, 33, 1, 2, 3, 4, 5, 6, 7, 8, 9] };
  const slots = {
    0: { id: 11, params: { 0: [1, 24], ...shared, 60: [1, 1, 5, 1] } },
    2: { id: 20, params: { 0: [50, 1], ...shared, 60: [30, 20, 3, 0, 0] } },
  };
  const { a, b } = readShow(jinxFile({ scenes: [{ name: 'S', full: false, slots }] })).show.scenes[0].picture.a;
  const look = { peaks: false, middleFrom: 40, topFrom: 60, gain: 33, baseColor: '#010203', topColor: '#070809' };
  expect(a).toMatchObject({ ...look, bands: 24, style: 'filled-line', edge: 'right', reverse: true, blend: true });
  expect(b).toMatchObject({ ...look, gap: 50, mono: true, thickness: 30, position: 20, edge: 'left', autoGain: false });
});
