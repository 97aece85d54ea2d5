import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Refusal } from '../../../firmware/core/errors.ts';
import { effects } from '../../../firmware/effects/index.ts';
import { addScenesAndChases, deleteScene, resizeMatrix } from '../../../firmware/show/edits.ts';
import { formatJson } from '../../../firmware/show/format.ts';
import { readShow } from '../../../firmware/show/read.ts';
import { parseShow } from '../../../firmware/show/schema.ts';

const matrix = { width: 8, height: 4 };
const wall = { id: 'wall', type: 'artnet', host: '127.0.0.2' };
const withPicture = (picture) => ({ matrix, scenes: [{ picture }] });
const chain = (generators) =>
  generators === 1 ? { effect: 'fire' } : { mix: 'linear', a: { effect: 'fire' }, b: chain(generators - 1) };
const FULL = {
  matrix,
  devices: [wall],
  patch: [{ snake: true }, { pixels: [[1, 1], null] }],
  scenes: [{ name: 'Red', picture: { effect: 'color', region: { x: 4, width: 4, height: 2 } } }, { picture: chain(2) }],
  chases: [{ name: 'Run', steps: [{ scene: 'red', seconds: 5 }, { scene: 2 }, { strobe: 1 }, { crossfader: 9 }] }],
  remote: { universe: 9 },
};

describe('a show', () => {
  it('needs only its matrix', () => {
    expect(parseShow({ matrix })).toMatchObject({
      format: 'wallflower-show',
      version: 1,
      matrix: { fps: 25 },
      master: { gamma: 1, brightness: 255, output: true },
      scenes: [],
    });
  });

  it('forgives letter case and decimal commas', () => {
    const picture = { effect: 'Color', color: '#F80', speed: '12,5' };
    expect(parseShow(withPicture(picture)).scenes[0].picture).toMatchObject({
      effect: 'color',
      color: '#ff8800',
      speed: 12.5,
    });
  });

  it('refers by exact names once it is read', () => {
    const show = parseShow(FULL);
    expect(show.chases[0].steps.slice(0, 2).map(({ scene }) => scene)).toEqual(['Red', 'Scene 2']);
    expect(show.patch[0].device).toBe('wall');
  });

  it('comes back the same from its file, with every effect', () => {
    const show = parseShow({
      ...FULL,
      scenes: [...FULL.scenes, ...effects.map(({ id }) => ({ picture: { effect: id } }))],
    });
    expect(JSON.stringify(readShow(Buffer.from(formatJson(show))).show)).toBe(JSON.stringify(show));
  });

  it.each([
    [{}, 'matrix: expected an object, but it is missing'],
    [{ matrix, version: 2 }, 'needs a newer Wallflower'],
    [{ matrix, format: 'wled' }, 'format: expected "wallflower-show", but got "wled"'],
    [{ matrix: { width: 4097, height: 1 } }, 'matrix.width: expected a whole number from 1 to 4096, but got 4097'],
    [{ matrix: { width: 513, height: 512 } }, 'more than the limit of 262144'],
    [{ matrix, scenes: Array(10_001).fill({}) }, 'limit of 10000 scenes'],
    [withPicture(chain(17)), 'limit of 16 generators'],
    [withPicture({ mix: 'linear', a: chain(9), b: chain(8) }), 'scenes[0].picture: has 17 generators'],
    [
      withPicture({ mix: 'linear', b: { effect: 'color', color: 'red' } }),
      'scenes[0].picture.b.color: expected a colour',
    ],
    [withPicture({ effect: 'lava' }), /picture\.effect: expected one of none, .*but got "lava"/],
    [withPicture({ effect: 'fire', heat: 1 }), 'unknown key "heat"; expected effect, amount, size'],
    [withPicture({ a: { effect: 'fire' } }), 'scenes[0].picture.mix: expected one of progressive'],
    [{ matrix, devices: [{ type: 'hue' }] }, 'devices[0].type: expected one of artnet'],
    [{ matrix, devices: [wall, wall] }, 'devices[1].id: "wall" is already used by devices[0].id'],
    [{ matrix, devices: [wall], patch: [{ device: 'door' }] }, 'patch[0].device: there is no device "door"'],
    [{ matrix, scenes: [{ name: 'A' }, { name: 'a' }] }, 'scenes[1].name: "a" is already used'],
    [{ matrix, chases: [{ steps: [{ scene: 'A' }] }] }, 'chases[0].steps[0].scene: there is no scene "A"'],
    [{ matrix, chases: [{ steps: [{ seconds: 1 }] }] }, 'chases[0].steps[0]: expected a step with one of scene'],
  ])('is refused with the path and what was expected (%#)', (input, message) => {
    expect(() => parseShow(input)).toThrow(message);
  });

  it('is read or refused whatever is put anywhere in it', () => {
    const pathsIn = (value) =>
      Object(value) === value
        ? Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])])
        : [];
    const valid = JSON.parse(formatJson(parseShow(FULL)));
    fc.assert(
      fc.property(fc.constantFrom(...pathsIn(valid)), fc.jsonValue(), (path, junk) => {
        const input = structuredClone(valid);
        path.slice(0, -1).reduce((value, key) => value[key], input)[path.at(-1)] = junk;
        let show;
        try {
          show = parseShow(input);
        } catch (error) {
          return error instanceof Refusal;
        }
        return formatJson(parseShow(JSON.parse(formatJson(show)))) === formatJson(show);
      }),
      { numRuns: 500 },
    );
  });
});

describe('edits', () => {
  const show = parseShow(FULL);

  it('keep a scene that a chase uses', () => {
    expect(() => deleteScene(show, 'Red')).toThrow('"Red" cannot be deleted while the chase "Run" uses it');
  });

  it("add another show's scenes and chases under free names, scaled, and nothing else", () => {
    const other = { ...resizeMatrix(show, { width: 16, height: 16 }), devices: [], patch: [] };
    const joined = parseShow(addScenesAndChases(show, other));
    expect(joined.scenes.map(({ name }) => name)).toEqual(['Red', 'Scene 2', 'Red (2)', 'Scene 2 (2)']);
    expect(joined.scenes[2].picture).toEqual(show.scenes[0].picture);
    expect(joined.chases.map(({ name, steps }) => [name, steps[0].scene])).toEqual([
      ['Run', 'Red'],
      ['Run (2)', 'Red (2)'],
    ]);
    expect({ ...joined, scenes: [], chases: [] }).toEqual({ ...show, scenes: [], chases: [] });
  });
});
