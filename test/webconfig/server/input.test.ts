import { resolve } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Refusal } from '../../../firmware/core/errors.ts';
import { decodePreview, encodePreview } from '../../../webconfig/api.ts';
import { splitName } from '../../../webconfig/server/files/names.ts';
import { parseMessage } from '../../../webconfig/server/socket/messages.ts';

/** The result, or `undefined` for a `Refusal`. Any other error fails the test. */
function unlessRefused(read) {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

test('a file name is refused, or stands for itself inside the folder', () => {
  const piece = fc.constantFrom('.', '..', '/', '\\', 'a', 'b.png', 'C:', '\0', ' ', 'é');
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 6 }), (name) => {
      const parts = unlessRefused(() => splitName(name));
      fc.pre(parts !== undefined);
      expect(resolve('/files', ...parts)).toBe(`/files/${name}`);
    }),
  );
});

test('a message is refused, or is one of the three', () => {
  const type = fc.constantFrom('watch', 'trigger', 'command', 'toString');
  const keys = fc.dictionary(fc.constantFrom('parts', 'fps', 'trigger', 'command'), fc.jsonValue(), { maxKeys: 1 });
  fc.assert(
    fc.property(type, keys, (type, rest) => {
      const message = unlessRefused(() => parseMessage(Buffer.from(JSON.stringify({ type, ...rest }))));
      expect(['watch', 'trigger', 'command', undefined]).toContain(message?.type);
    }),
  );
});

test('a preview has the documented bytes, and decodes to itself', () => {
  const bytes = encodePreview({ part: 'ab', width: 300, height: 1, rgb: Uint8Array.of(1, 2, 3) });
  expect(Buffer.from(bytes).toString('hex')).toBe('012c0001026162010203');
  const side = fc.integer({ min: 1, max: 4096 });
  const previews = fc.record({
    part: fc.stringMatching(/^[ab]{0,16}$/),
    width: side,
    height: side,
    rgb: fc.uint8Array(),
  });
  fc.assert(
    fc.property(previews, (preview) => void expect(decodePreview(encodePreview(preview))).toEqual({ ...preview })),
  );
});
