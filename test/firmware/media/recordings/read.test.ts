import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Refusal } from '../../../../firmware/core/errors.ts';
import { CORNERS } from '../../../../firmware/core/patch/blocks.ts';
import { JNR_FRAME_MARK, jnrHeader } from '../../../../firmware/media/recordings/jnr.ts';
import { readRecording } from '../../../../firmware/media/recordings/read.ts';
import { hasPrograms, hasSamples, sample } from '../../../support/peers.ts';
import { writeTemp } from '../../../support/wallflower.ts';

const hex = (text) =>
  Buffer.from(text.replace(/(\w\w)\*(\d+)/g, (_, byte, n) => byte.repeat(n)).replaceAll(' ', ''), 'hex');
const fixture = (name) => new URL(`../../../fixtures/jnr/${name}`, import.meta.url).pathname;

async function read(path, { region = { width: 1, height: 1 }, outKind = 'auto', ...layout } = {}) {
  const wiring = { start: 'top-left', direction: 'rows', snake: false, order: 'RGB', ...layout };
  const seen = { frames: [], seconds: [], notes: [] };
  for await (const shot of readRecording({ path, loop: false, outKind, layout: wiring }, region)) {
    if (shot.note) seen.notes.push(shot.note);
    else {
      seen.frames.push(Buffer.from(shot.image.rgb).toString('hex'));
      seen.seconds.push(shot.seconds);
    }
  }
  return seen;
}

const zstd = (data) => execFileSync('zstd', ['-c'], { input: data, maxBuffer: 1e8 });

/** `blocks` are lists of frames. */
function fseq(blocks, { pack, ranges = [], emptyEntries = 0 } = {}) {
  const packed = blocks.map((frames) => (pack ?? Buffer.from)(Buffer.concat(frames)));
  const entries = pack ? [...packed, ...Array(emptyEntries).fill([])] : [];
  const rangesAt = 32 + 8 * entries.length;
  const producer = Buffer.from('\x08\x00spabc\0', 'latin1');
  const head = Buffer.alloc(rangesAt + 6 * ranges.length);
  head.write('PSEQ');
  head.writeUInt16LE(head.length + producer.length, 4);
  head.set([2, 2], 6);
  head.writeUInt16LE(head.length, 8);
  head.writeUInt32LE(blocks[0][0].length, 10);
  head.writeUInt32LE(blocks.flat().length, 14);
  head[18] = 50;
  head.set(
    [[undefined, zstd, deflateSync].indexOf(pack) | ((entries.length >> 8) << 4), entries.length, ranges.length],
    20,
  );
  for (const [i, block] of entries.entries()) {
    head.writeUInt32LE(blocks.slice(0, i).flat().length, 32 + 8 * i);
    head.writeUInt32LE(block.length, 36 + 8 * i);
  }
  for (const [i, number] of ranges.flat().entries()) head.writeUIntLE(number, rangesAt + 3 * i, 3);
  return Buffer.concat([head, producer, ...packed]);
}

const jnr = (...frames) =>
  Buffer.concat([jnrHeader({ width: 1, height: 1 }, 25), ...frames.flatMap((frame) => [JNR_FRAME_MARK, hex(frame)])]);

describe('.jnr', () => {
  it('holds the frames that Jinx! recorded', async () => {
    const { frames, seconds } = await read(fixture('probe.jnr'));
    expect(frames.join('')).toBe(readFileSync(fixture('probe.rgb'), 'hex'));
    expect(seconds.at(-1)).toBe(21 / 25);
  });

  it('plays up to a last frame that is cut short', async () => {
    expect((await read(writeTemp('a.jnr', jnr('010203', '04')))).frames).toEqual(['010203']);
  });
});

describe('.out', () => {
  const row = { width: 2, height: 1 };

  it('tells the two kinds apart', async () => {
    const framesOf = async (bytes, options) => (await read(writeTemp('A.OUT', hex(bytes)), options)).frames;
    expect(await framesOf('01 ff0200 01 ff0300')).toEqual(['ff0200', 'ff0300']);
    expect(await framesOf('01 ff0200')).toEqual(['ff0200']);
    expect(await framesOf('ff0100 020304 ff0100 020305', row)).toEqual(['ff0100020304', 'ff0100020305']);
    expect(await framesOf('010000 010000')).toEqual(['010000', '010000']);
    expect(await framesOf('010000 000000', { ...row, outKind: 'plain' })).toEqual(['010000000000']);
  });

  it('undoes the wiring', async () => {
    const wired = async (bytes, layout) => (await read(writeTemp('a.out', hex(bytes)), layout)).frames;
    const snake = { width: 2, height: 2, start: 'bottom-left', direction: 'columns', snake: true, order: 'GRB' };
    expect(await wired('01 0a0b0c 1a1b1c 2a2b2c 3a3b3c', snake)).toEqual(['1b1a1c2b2a2c0b0a0c3b3a3c']);
    expect(await wired('01 ff 102030f0', { order: 'RGBW', offset: 1 })).toEqual(['ffffff']);
    expect(await wired('1020', { ...row, order: 'mono' })).toEqual(['101010202020']);
  });

  it('uses each channel once, whatever the wiring', async () => {
    const path = writeTemp(
      'a.out',
      Uint8Array.from({ length: 36 }, (_, i) => i + 2),
    );
    const wiring = {
      start: fc.constantFrom(...CORNERS),
      direction: fc.constantFrom('rows', 'columns'),
      snake: fc.boolean(),
    };
    const side = fc.integer({ min: 1, max: 5 });
    const layouts = fc.record({ ...wiring, tiles: fc.record({ width: side, height: side, ...wiring }) });
    await fc.assert(
      fc.asyncProperty(layouts, async (layout) => {
        const { frames } = await read(path, { width: 4, height: 3, ...layout });
        expect(Buffer.from(hex(frames[0]).sort())).toEqual(readFileSync(path));
      }),
    );
  });

  it('says when the size is in doubt', async () => {
    expect((await read(writeTemp('a.out', hex('02*7')))).notes[0]).toContain('does not end on a whole frame');
    const long = writeTemp('a.out', hex('01 02*12'));
    expect((await read(long)).notes[0]).toContain('a.out holds 4 pixels a frame, not 1x1');
    expect((await read(long, row)).notes).toEqual([]);
  });

  it.runIf(hasSamples())("reads users' Glediator streams", async () => {
    const size = { width: 16, height: 16 };
    expect((await read(sample('cases/out/Jinx.out'), size)).frames).toHaveLength(69);
    const stars = await read(sample('cases/out/Stars.out'), size);
    expect(stars.frames.at(-1)).toBe(readFileSync(sample('cases/out/Stars.out')).subarray(-768).toString('hex'));
  });
});

describe('FSEQ', () => {
  it.each([
    [1, '50534551 1c00 0001 1c00 03000000 02000000 28 00*5 01020000 ff8000 0000ff'],
    [2, '50534551 2000 0002 2000 03000000 02000000 28 00*13 ff8000 0000ff'],
  ])('reads version %i', async (_version, bytes) => {
    const seen = await read(writeTemp('a.fseq', hex(bytes)));
    expect(seen).toEqual({ frames: ['ff8000', '0000ff'], seconds: [0, 0.04], notes: [] });
  });

  async function roundTrip(pack, numRuns) {
    const frame = fc.uint8Array({ minLength: 12, maxLength: 12 });
    const blocks = fc.array(fc.array(frame, { minLength: 1, maxLength: 40, size: 'max' }), {
      minLength: 1,
      maxLength: 3,
    });
    await fc.assert(
      fc.asyncProperty(blocks, fc.constantFrom(0, 300), async (blocks, emptyEntries) => {
        const { frames } = await read(writeTemp('a.fseq', fseq(blocks, { pack, emptyEntries })), {
          width: 4,
          height: 1,
        });
        expect(frames.join('')).toBe(Buffer.concat(blocks.flat()).toString('hex'));
      }),
      { numRuns },
    );
  }

  it('unpacks zlib blocks', () => roundTrip(deflateSync, 30));

  describe.runIf(hasPrograms('zstd'))('with zstd', () => {
    it('unpacks small blocks', () => roundTrip(zstd, 15));

    it('unpacks a block that is longer than its window', async () => {
      const frames = Array.from({ length: 300 }, (_, n) =>
        Buffer.alloc(12_288).map((_, i) => (n % 7 ? ((i * i) >> 9) + n : 0)),
      );
      const seen = await read(writeTemp('a.fseq', fseq([frames], { pack: zstd })), { width: 64, height: 64 });
      expect(seen.frames.map((frame, n) => frame === frames[n].toString('hex'))).toEqual(Array(300).fill(true));
    });

    it('refuses a window that would take all memory', async () => {
      const bytes = fseq([[hex('010203')]], { pack: zstd });
      bytes[bytes.readUInt16LE(4) + 5] = 20 << 3;
      await expect(read(writeTemp('a.fseq', bytes))).rejects.toThrow('more than 128 MB');
    });
  });

  it('puts sparse ranges at their channels', async () => {
    const path = writeTemp(
      'a.fseq',
      fseq([[hex('111111 222222')]], {
        ranges: [
          [900, 3],
          [906, 3],
        ],
      }),
    );
    expect((await read(path, { width: 3, height: 1 })).frames).toEqual(['111111000000222222']);
    expect((await read(path, { offset: 906 })).frames).toEqual(['222222']);
  });
});

describe('a bad file', () => {
  const sequence = fseq([[hex('010203'), hex('040506')]]);

  it.each([
    ['a.jnr', jnr(), 'a.jnr holds no whole frame'],
    ['a.jnr', jnr().subarray(0, 9), 'a.jnr is cut short'],
    ['a.jnr', jnr('0102', '030405', '060708'), 'a.jnr is damaged at frame 2'],
    ['a.jnr', jnrHeader({ width: 9999, height: 9999 }, 25), 'more than the limit of 262144'],
    ['a.jnr', 'text', 'a.jnr is not a .jnr, .out or .fseq recording'],
    ['a.out', '', 'a.out holds no whole frame'],
    ['a.out', 'Art-Net\0 and so on', 'a.out holds Art-Net packets'],
    ['a.fseq', sequence.subarray(0, -1), 'a.fseq is cut short after 1 of its 2 frames'],
    ['a.fseq', Buffer.from(sequence).fill(3, 7, 8), 'a.fseq is FSEQ version 3'],
    ['a.fseq', fseq([[hex('01')]]), 'a.fseq holds 0 pixels a frame, not 1x1'],
    ['a.fseq', fseq([[hex('010203')]], { pack: deflateSync }).fill(255, 50), 'a.fseq is damaged ('],
  ])('is named with its fault (%#)', async (name, bytes, message) => {
    await expect(read(writeTemp(name, bytes))).rejects.toThrow(message);
  });

  it('gives whole frames or a refusal, however it is damaged', async () => {
    const frames = [[hex('010203'), hex('040506')], [hex('070809')]];
    const packs = [undefined, deflateSync, ...(hasPrograms('zstd') ? [zstd] : [])];
    const files = [jnr('010203', '040506'), ...packs.map((pack) => fseq(frames, { pack, ranges: [[3, 3]] }))];
    const path = writeTemp('a.out', '');
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...files), edits, async (file, edits) => {
        const bytes = Buffer.from(file);
        for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
        writeFileSync(path, bytes);
        const result = await read(path).catch((error) => error);
        expect(result instanceof Refusal || result.frames.every((frame) => frame.length % 6 === 0)).toBe(true);
      }),
    );
  });
});
