import { expect, it } from 'vitest';
import { importJinx } from '../../../../firmware/show/jinx/import.ts';
import { jinxFile } from '../../../support/jinx-file.ts';

const wide = (text) => Buffer.from(`${text}\0`, 'utf16le');
const narrow = (text) => Buffer.from(`${text}\0`, 'latin1');
const TRIGGER = [1200, 40, 0, 14, 30];
const trigger = { enabled: true, lowHz: 1247, highHz: 2666, sensitivity: 5810, threshold: 40 };

function imported(id, params) {
  const { show, notes } = importJinx(
    jinxFile({ scenes: [{ name: 'One', full: false, slots: { 0: { id, params } } }] }),
  );
  expect(notes.filter((note) => note.includes('which became'))).toEqual([]);
  return show.scenes[0].picture.a.a;
}

const TEXT = {
  0: wide('Привет\\n$COUNT'),
  762: narrow('Small Fonts'),
  890: Buffer.from(Float32Array.of(33.3).buffer),
  894: [60, 0, 1, 0, 3, 1, 2, 3, 1, 5, 30, 2, 0, 4, 44, 67, 0, 1, 1_924_991_940],
};

it.each([
  [
    3,
    { 0: [3, 7, 1, 33, 1, 2, 3, 4, 5, 6, 7, 8, 9] },
    {
      effect: 'sine-lines',
      count: 3,
      waves: 7,
      audio: true,
      gain: 33,
      color1: '#010203',
      color2: '#040506',
      color3: '#070809',
    },
  ],
  [
    4,
    { 0: [3, 0, 70, 1, 2, 3, 4, 40, 90, 6] },
    {
      effect: 'simple-lines',
      mode: 'spotlights',
      color: '#010203',
      trail: 70,
      count: 4,
      beam: 40,
      phase: 90,
      topLeft: false,
      topRight: true,
      bottomLeft: true,
      bottomRight: false,
    },
  ],
  [
    8,
    { 0: [3, 4, 1, ...TRIGGER, 1, 2, 3, 1, 9] },
    { effect: 'strobe', on: 3, off: 4, trigger, color: 'auto', decay: 9 },
  ],
  [
    10,
    {
      0: [20, 150, 7, 9, 2, 0, 1, ...TRIGGER, 1, 2, 3],
      60: wide('JKL'),
      570: narrow('Wingdings'),
      825: [0, 1, 0, 1, 2],
    },
    {
      effect: 'expanding-shapes',
      start: 20,
      growth: 130,
      count: 7,
      shape: 'text',
      color: 'random-basic',
      fade: false,
      trigger,
      text: 'JKL',
      font: 'Wingdings',
      bold: false,
      italic: true,
      smooth: false,
      characters: true,
    },
  ],
  [
    13,
    { 0: [60, 40, 2, 1, 2, 3, 2, 0] },
    { effect: 'falling-rain', amount: 60, tail: 40, direction: 'right', color: 'sync' },
  ],
  [
    15,
    { 0: [5, 14, 59, 1, 2, 3, 0, 80] },
    { effect: 'radar', direction: 'down-and-up', thickness: 14, trail: 59, color: '#010203', offset: 80 },
  ],
  [16, { 0: [1, 2, 3, 0, 55, 1, 120, 9] }, { effect: 'starfield', color: '#010203', amount: 55, zoom: 120, rate: 9 }],
  [18, { 0: [5, 30, 10, 1, 1, 2, 3, 1] }, { effect: 'fading-pixels', amount: 5, fade: 30, size: 11, color: 'random' }],
  [
    23,
    { 0: [1, 2, 3, 0, 0, 9, 8, 7, 1, ...TRIGGER] },
    { effect: 'raindrops', color: '#010203', pause: 9, count: 8, size: 7, trigger },
  ],
  [
    5,
    TEXT,
    {
      effect: 'text',
      text: 'Привет\n$COUNT',
      font: 'Small Fonts',
      size: 33.3,
      position: 60,
      bold: false,
      italic: true,
      smooth: false,
      movement: 'inside',
      color: '#010203',
      wave: true,
      waveFrequency: 5,
      waveHeight: 30,
      align: 'right',
      perspective: 'right',
      angle: 44,
      dimming: 67,
      file: '',
      fileLines: 'last',
      countdown: '2030-12-31T23:59:00Z',
    },
  ],
])('imports every control of effect %i', (id, params, generator) => {
  expect(imported(id, params)).toEqual({ speed: 25, invert: false, ...generator });
});

it.each([narrow, wide])('imports the path of a text file (%#)', (encode) => {
  expect(imported(5, { ...TEXT, 0: encode('C:\\Player\\now.txt'), 958: 1 }).file).toBe('C:/Player/now.txt');
});
