import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Heap } from '../../../firmware/core/heap.ts';
import { fillMasterTable, MasterLevels } from '../../../firmware/core/master.ts';
import { mix } from '../../../firmware/core/mixer.ts';
import { Picture } from '../../../firmware/core/picture.ts';
import { MIX_MODES } from '../../../firmware/core/show.ts';

const folder = new URL('../../fixtures/mix/', import.meta.url);
const recorded = (name) => readFileSync(new URL(name, folder));
const cases = (pattern) => readdirSync(folder).flatMap((name) => (pattern.test(name) ? [[...pattern.exec(name)]] : []));

const heap = new Heap(16 * 12);
const { signal } = new AbortController();
const [a, b, out] = [0, 1, 2].map(() => new Picture(heap, { width: 16, height: 12 }, signal));
a.fromRgb(recorded('a.rgb'));
b.fromRgb(recorded('b.rgb'));

describe('against the pictures that Jinx! made', () => {
  const mixes = cases(/^(?!master)(.+)-(\d+)\.rgb$/);

  it('has some for every mode', () => {
    expect(new Set(mixes.map(([, mode]) => mode))).toEqual(new Set(MIX_MODES));
  });

  it.each(mixes)('mixes %s', (name, mode, fader) => {
    mix(mode, out, a, b, Number(fader));
    expect(Buffer.from(out.toRgb())).toEqual(recorded(name));
  });

  it.each(cases(/^master-(\d+)\.rgb$/))('dims %s', (name, brightness) => {
    new MasterLevels(heap.allocate(256, signal)).apply(out, a, 1, Number(brightness));
    expect(Buffer.from(out.toRgb())).toEqual(recorded(name));
  });

  it.each(cases(/^gamma-(\d+)-master-(\d+)\.lut$/))('fills %s', (name, hundredths, brightness) => {
    const table = Buffer.alloc(256);
    fillMasterTable(table, hundredths / 100, Number(brightness));
    expect(table).toEqual(recorded(name));
  });
});
