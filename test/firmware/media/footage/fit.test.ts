import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createFitter, FITS } from '../../../../firmware/media/footage/fit.ts';
import { createToner } from '../../../../firmware/media/footage/tone.ts';

/** Takes and returns rows of reds. */
function fit(rows, width, height, framing) {
  const target = new Uint32Array(width * height);
  const source = { width: rows[0].length, height: rows.length };
  const fitter = createFitter(source, { width, height }, { center: true, smooth: false, ...framing });
  fitter(Uint8Array.from(rows.flat().flatMap((red) => [red, 0, 0])), target);
  return Array.from({ length: height }, (_, y) => [...target.subarray(y * width, (y + 1) * width)].join(' '));
}

it.each([
  [{ fit: 'stretch' }, 2, 2, ['20 40', '20 40']],
  [{ fit: 'stretch', smooth: true }, 2, 1, ['15 35']],
  [{ fit: 'stretch', smooth: true }, 8, 1, ['10 13 18 23 28 33 38 40']],
  [{ fit: 'contain' }, 4, 3, ['0 0 0 0', '10 20 30 40', '0 0 0 0']],
  [{ fit: 'contain', center: false }, 4, 2, ['10 20 30 40', '0 0 0 0']],
  [{ fit: 'cover' }, 4, 2, ['20 20 30 30', '20 20 30 30']],
  [{ fit: 'cover', center: false }, 2, 1, ['10 20']],
  [{ fit: 'none' }, 6, 1, ['0 10 20 30 40 0']],
  [{ fit: 'none' }, 2, 1, ['20 30']],
])('fits a row with %j onto %ix%i', (framing, width, height, rows) => {
  expect(fit([[10, 20, 30, 40]], width, height, framing)).toEqual(rows);
});

it('keeps a flat colour flat at any sizes, and covers all that it should', () => {
  const side = fc.integer({ min: 1, max: 40 });
  const framing = fc.record({ fit: fc.constantFrom(...FITS), center: fc.boolean(), smooth: fc.boolean() });
  fc.assert(
    fc.property(side, side, side, side, framing, (across, down, width, height, framing) => {
      const rows = Array(down).fill(Array(across).fill(255));
      const levels = new Set(fit(rows, width, height, framing).join(' ').split(' '));
      if (framing.fit === 'contain' || framing.fit === 'none') levels.delete('0');
      expect([...levels]).toEqual(['255']);
    }),
  );
});

it.each([
  [{}, [200, 100, 0]],
  [{ gray: true }, [119, 119, 119]],
  [{ saturation: 50 }, [159, 109, 59]],
  [{ saturation: 199 }, [255, 82, 0]],
  [{ brightness: 150 }, [255, 150, 0]],
  [{ gamma: 200 }, [226, 160, 0]],
])('tones orange with %j, and leaves black alone', (tone, expected) => {
  const bytes = Uint8Array.of(200, 100, 0, 0, 0, 0, 0, 0);
  createToner({ gray: false, saturation: 100, brightness: 100, gamma: 100, ...tone })(new Uint32Array(bytes.buffer));
  expect([...bytes]).toEqual([...expected, 0, 0, 0, 0, 0]);
});
