import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeArtnet } from '../../../../firmware/drivers/artnet/decode.ts';
import { decodeDdp } from '../../../../firmware/drivers/ddp/decode.ts';
import { decodeSacn } from '../../../../firmware/drivers/sacn/decode.ts';
import { decodeTpm2, decodeTpm2Net } from '../../../../firmware/drivers/tpm2/decode.ts';
import { decodeUsbPro } from '../../../../firmware/drivers/usbpro/decode.ts';
import { artDmx, hex, sacnData } from '../../../support/dmx.ts';

function feed(decoder, ...chunks) {
  const found = { frames: [], dropped: 0 };
  const push = decoder({ levels: (levels) => found.frames.push([...levels]), dropped: () => found.dropped++ });
  for (const chunk of chunks) push(typeof chunk === 'string' ? hex(chunk) : Buffer.from(chunk));
  return found;
}

const levels = fc.uint8Array({ minLength: 1, maxLength: 512, size: 'max' });

/** A good packet with some bytes changed and its end cut off, which gets further into a decoder than noise does. */
const damaged = (packet) =>
  fc
    .tuple(fc.array(fc.tuple(fc.nat(packet.length - 1), fc.nat(255)), { maxLength: 4 }), fc.nat(packet.length * 2))
    .map(([changes, length]) => {
      const bytes = Buffer.from(packet);
      for (const [at, value] of changes) bytes[at] = value;
      return bytes.subarray(0, length);
    });

describe('the packet decoders', () => {
  it('read ArtDmx, and drop version 13 and lengths that lie', () => {
    const packet = hex('41 72 74 2d 4e 65 74 00 00 50 00 0e 01 00 23 01 00 04 ff 80 00 01');
    expect(decodeArtnet(packet)).toEqual({ type: 'dmx', universe: 291, levels: hex('ff 80 00 01') });
    expect(decodeArtnet(Buffer.from(packet).fill(13, 11, 12))).toBeUndefined();
    expect(decodeArtnet(packet.subarray(0, -1))).toBeUndefined();
    expect(decodeArtnet(artDmx(0, Array(514).fill(0)))).toBeUndefined();
  });

  it('read sACN with the wrong length fields of Jinx!', () => {
    const packet = sacnData(2, [255, 128, 0], { priority: 150, sequence: 7 });
    for (const [at, length] of [
      [16, 0x726e],
      [38, 0x7258],
      [115, 0x720b],
    ])
      packet.writeUInt16BE(length, at);
    expect(decodeSacn(packet)).toMatchObject({ universe: 2, priority: 150, sequence: 7, levels: hex('ff 80 00') });
  });

  it('take no levels from sACN previews, other start codes or priority 201', () => {
    const types = [{ options: 0x80 }, { startCode: 0xdd }, { options: 0x40 }, { priority: 201 }].map(
      (keys) => decodeSacn(sacnData(1, [1], keys))?.type,
    );
    expect(types).toEqual(['other', 'other', 'terminated', undefined]);
  });

  it('read DDP with and without a timecode, and leave queries alone', () => {
    expect(decodeDdp(hex('41 01 0b 01 00000003 0003 ff8000'))).toEqual({
      type: 'data',
      offset: 3,
      data: hex('ff8000'),
      push: true,
    });
    expect(decodeDdp(hex('50 01 0b 01 00000000 0001 11223344 07'))).toMatchObject({ data: hex('07'), push: false });
    expect(decodeDdp(hex('42 00 00 fb 00000000 0000'))).toEqual({ type: 'other' });
  });

  it('join tpm2.net blocks, counted from 1 or from 0, and drop one out of order', () => {
    const blocks = (first) => [`9c da 0002 0${first} 02 0102 36`, `9c da 0001 0${first + 1} 02 03 36`];
    for (const first of [0, 1]) {
      expect(feed(decodeTpm2Net, ...blocks(first), ...blocks(first)).frames).toEqual([
        [1, 2],
        [1, 2, 3],
        [1, 2],
        [1, 2, 3],
      ]);
    }
    expect(feed(decodeTpm2Net, blocks(1)[1], '9c da 0005 01 01 07 36')).toEqual({ frames: [], dropped: 2 });
  });

  it('give back any levels', () => {
    fc.assert(
      fc.property(levels, fc.integer({ min: 1, max: 32_767 }), (values, universe) => {
        const expected = { universe, levels: Buffer.from(values) };
        expect(decodeArtnet(artDmx(universe, values))).toMatchObject(expected);
        expect(decodeSacn(sacnData(universe, values))).toMatchObject(expected);
      }),
    );
  });

  it.each([
    ['Art-Net', artDmx(1, [1, 2, 3, 4]), (bytes) => decodeArtnet(bytes)?.levels],
    ['sACN', sacnData(1, [1, 2, 3, 4]), (bytes) => decodeSacn(bytes)?.levels],
    ['DDP', hex('41 01 0b 01 00000000 0004 01020304'), (bytes) => decodeDdp(bytes)?.data],
    ['tpm2.net', hex('9c da 0004 01 01 01020304 36'), (bytes) => feed(decodeTpm2Net, bytes).frames[0]],
    ['tpm2', hex('c9 da 0004 01020304 36'), (bytes) => feed(decodeTpm2, bytes).frames[0]],
    ['USB Pro', hex('7e 05 0600 00 00 01020304 e7'), (bytes) => feed(decodeUsbPro, bytes).frames[0]],
  ])('never throw at damaged %s, nor find more levels than were sent', (_name, packet, levelsIn) => {
    expect([...levelsIn(packet)]).toEqual([1, 2, 3, 4]);
    fc.assert(
      fc.property(fc.oneof(damaged(packet), fc.uint8Array({ maxLength: 200 }).map(Buffer.from)), (bytes) => {
        expect(levelsIn(bytes)?.length ?? 0).toBeLessThanOrEqual(Math.max(0, bytes.length - (packet.length - 4)));
      }),
      { numRuns: 10 * fc.readConfigureGlobal().numRuns },
    );
  });
});

describe('the serial decoders', () => {
  const PROTOCOLS = [
    ['tpm2', decodeTpm2, (values) => [0xc9, 0xda, values.length >> 8, values.length & 255, ...values, 0x36]],
    [
      'USB Pro',
      decodeUsbPro,
      (values) => [0x7e, 5, (values.length + 2) & 255, (values.length + 2) >> 8, 0, 0, ...values, 0xe7],
    ],
  ];

  it.each(PROTOCOLS)('find %s frames wherever the bytes are cut', (_name, decoder, frame) => {
    fc.assert(
      fc.property(levels, levels, fc.nat(1100), (first, second, cut) => {
        const bytes = [...frame(first), ...frame(second)];
        expect(feed(decoder, bytes.slice(0, cut), bytes.slice(cut))).toEqual({
          frames: [[...first], [...second]],
          dropped: 0,
        });
      }),
    );
  });

  it.each(PROTOCOLS)('find their way back into %s after noise and half a frame', (_name, decoder, frame) => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 50 }), levels, (noise, values) => {
        const repeated = Array(80).fill(frame([1, 2, 3, 4]));
        expect(feed(decoder, noise, frame(values).slice(0, 5), ...repeated).frames.at(-1)).toEqual([1, 2, 3, 4]);
      }),
    );
  });

  it("apply a USB Pro's changes, and drop a frame that overran", () => {
    const { frames, dropped } = feed(
      decodeUsbPro,
      '7e 05 0500 00 00 0a141e e7',
      '7e 09 0700 00 0400000000 63 e7',
      '7e 05 0300 02 00 ff e7',
    );
    expect([frames.map((frame) => frame.slice(0, 3)), dropped]).toEqual([
      [
        [10, 20, 30],
        [10, 0x63, 30],
      ],
      1,
    ]);
  });
});
