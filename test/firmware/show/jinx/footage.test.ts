import { expect, it } from 'vitest';
import { generatorsOf } from '../../../../firmware/core/show.ts';
import { readShow } from '../../../../firmware/show/read.ts';
import { jinxFile } from '../../../support/jinx-file.ts';

function convert(id, params) {
  const { show, notes } = readShow(jinxFile({ scenes: [{ name: 'A', slots: { 0: { id, params } } }] }));
  return { ...[...generatorsOf(show.scenes[0].picture)][0], notes: notes.filter((note) => note.includes('"A"')) };
}

const path = Buffer.from('C:\\Jinx\\Caf\xe9\0', 'latin1');
const file = 'C:/Jinx/Café';
const tone = { saturation: 110, brightness: 120, gamma: 130 };

const imageFields = (changes) => ({
  0: path,
  255: [1, 0, 1, 1, 7, 1, 0, 1200, 50, 900, 14, 30, 1, 1, 1, 110, 120, 130, 3, 0],
  ...changes,
});

it('converts the Image Viewer', () => {
  expect(convert(6, imageFields())).toMatchObject({
    ...{ effect: 'image', file, fit: 'cover', center: false, smooth: true, gray: true, ...tone, notes: [] },
    ...{ slideshow: true, seconds: 7, trigger: { enabled: false }, transition: 'slide-left' },
  });
});

it.each([
  [{ 263: 0 }, { fit: 'stretch' }],
  [{ 307: 0 }, { fit: 'contain' }],
  [{ 331: 1 }, { transition: 'random' }],
  [{ 279: 1 }, { seconds: 7, trigger: { enabled: true, lowHz: 1247 } }],
  [{ 275: [0, 1] }, { seconds: 0, trigger: { enabled: true } }],
])('converts the choices of the Image Viewer (%#)', (changes, expected) => {
  expect(convert(6, imageFields(changes))).toMatchObject(expected);
});

it('converts the AVI Player and the File Player', () => {
  expect(convert(19, { 0: path, 255: [0, 1, 1, 0, 0, 1, 110, 120, 130, 0] })).toMatchObject({
    ...{ effect: 'video', file, fit: 'none', center: true, smooth: false, gray: true, ...tone, ownRate: false },
  });
  expect(convert(17, { 0: path, 255: 1 })).toMatchObject({
    effect: 'player',
    file,
    smooth: true,
    fit: 'stretch',
    notes: [],
  });
});

it('converts captures, and says what must be chosen anew', () => {
  expect(convert(12, { 0: [100, 50, 420, 260, 0, 110, 120, 130] })).toMatchObject({
    ...{ effect: 'screen', display: '', x: 100, y: 50, width: 320, height: 210, smooth: false, ...tone },
    notes: [expect.stringContaining('until a screen')],
  });
  expect(convert(21, { 0: [0, 1, 0, 0, 110, 120, 130, 1] })).toMatchObject({
    ...{ effect: 'camera', device: '/dev/video2', fit: 'contain', center: false, smooth: false, ...tone },
    notes: [expect.stringContaining('Camera 2 of the PC became /dev/video2')],
  });
  expect(convert(21, { 0: [1, 1, 1, 1, 100, 100, 100, -1] })).toMatchObject({ device: '', notes: [] });
});
