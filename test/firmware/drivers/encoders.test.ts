import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeArtnet } from '../../../firmware/drivers/artnet/decode.ts';
import { decodeDdp } from '../../../firmware/drivers/ddp/decode.ts';
import { driverFor, drivers } from '../../../firmware/drivers/index.ts';
import { decodeSacn } from '../../../firmware/drivers/sacn/decode.ts';
import { cidOf } from '../../../firmware/drivers/sacn/packets.ts';
import { parseShow } from '../../../firmware/show/schema.ts';
import { hex, strip } from '../../support/outputs.ts';
import { simulateShow } from '../../support/simulated-outputs.ts';

const ID = '41 72 74 2D 4E 65 74 00';

function encoderFor(device, levels, channelsPerPixel = 3) {
  const channels = Uint8Array.from(levels);
  const { matrix, devices } = parseShow({ matrix: { width: 1, height: 1 }, devices: [device] });
  const run = { channels: channels.length, channelsPerPixel };
  return driverFor(devices[0]).encoder(devices[0], { run, channels, matrix, boxId: 'A' });
}

function encode(...args) {
  const encoder = encoderFor(...args);
  encoder.encode();
  return encoder.packets;
}

const ramp = (length) => Array.from({ length }, (_, i) => i % 251);

describe('packets', () => {
  it.each([
    [{ type: 'artnet', universe: 291 }, 'FF 80 00 01', [`${ID} 00 50 00 0E 01 00 23 01 00 04 FF 80 00 01`]],
    [
      { type: 'artnet', sequence: false, sync: true },
      'FF 80 07',
      [`${ID} 00 50 00 0E 00 00 00 00 00 04 FF 80 07 00`, `${ID} 00 52 00 0E 00 00`],
    ],
    [{ type: 'tpm2' }, 'FF 80 00', ['C9 DA 00 03 FF 80 00 36']],
    [
      { type: 'tpm2net', channelsPerPacket: 6 },
      '00*12 02 03 04',
      ['9C DA 00 06 01 03 00*6 36', '9C DA 00 06 02 03 00*6 36', '9C DA 00 03 03 03 02 03 04 36'],
    ],
    [
      { type: 'tpm2net', channelsPerPacket: 6, pad: true },
      '07*9',
      ['9C DA 00 06 01 02 07*6 36', '9C DA 00 06 02 02 07*3 00*3 36'],
    ],
    [{ type: 'glediator' }, 'FF 01 00', ['01 FF 02 00']],
    [{ type: 'minidmx' }, 'FF 80 00', ['5A A0 FF 80 00*94 A5']],
    [{ type: 'adalight' }, 'FF 80 00 00 00 FF', ['41 64 61 00 01 54 FF 80 00 00 00 FF']],
    [{ type: 'opendmx' }, 'FF 80 00', ['00 FF 80 00*510']],
    [{ type: 'usbpro' }, 'FF 80 00', ['7E 06 01 02 00 FF 80 00*510 E7']],
    [{ type: 'ddp' }, 'FF 80 00', ['41 01 0B 01 00 00 00 00 00 03 FF 80 00']],
    [{ type: 'opc', strand: 2 }, 'FF 80 00', ['02 00 00 03 FF 80 00']],
    [{ type: 'recorder' }, 'FF 01 00', ['FF 01 00']],
  ])('of %j are the bytes of its protocol', (device, levels, packets) => {
    expect(encode(device, hex(levels))).toEqual(packets.map(hex));
  });

  it('of sACN have true lengths, a priority and a sync packet', () => {
    const root = '00 10 00 00 41 53 43 2D 45 31 2E 31 37 00 00 00';
    const cid = Buffer.from(cidOf('A')).toString('hex');
    const name = `${Buffer.from('Wallflower A').toString('hex')} 00*52`;
    expect(encode({ type: 'sacn', universe: 2, priority: 150, syncUniverse: 258 }, hex('FF 80 00'))).toEqual([
      hex(`${root} 70 71 00 00 00 04 ${cid} 70 5B 00 00 00 02 ${name} 96 01 02 00 00 00 02
        70 0E 02 A1 00 00 00 01 00 04 00 FF 80 00`),
      hex(`${root} 70 21 00 00 00 08 ${cid} 70 0B 00 00 00 01 00 01 02 00 00`),
    ]);
    expect(cidOf('A')).not.toEqual(cidOf('B'));
  });

  it.each([
    [96, 0xa0, 96],
    [100, 0xa1, 256],
    [512, 0xa2, 512],
    [513, 0xb0, 768],
    [1536, 0xb1, 1536],
    [3072, 0xb2, 3072],
  ])('of MiniDMX round %i channels up to a size that it has', (channels, type, size) => {
    const [packet] = encode({ type: 'minidmx' }, ramp(channels));
    expect([packet[1], packet.length, packet.at(-1)]).toEqual([type, size + 3, 0xa5]);
  });

  it.each([
    ['artnet', 12, [254, 255, 1, 2]],
    ['sacn', 111, [253, 254, 255, 0]],
  ])('of %s count frames for each universe, and wrap', (type, at, expected) => {
    const encoder = encoderFor({ type }, ramp(600));
    const counts = Array.from({ length: 257 }, () => {
      encoder.encode();
      return encoder.packets.map((packet) => packet[at]);
    });
    expect(counts.slice(-4)).toEqual(expected.map((count) => [count, count]));
  });
});

describe('universes', () => {
  const spread = (device, channels, perPixel) =>
    encode({ type: 'artnet', ...device }, ramp(channels), perPixel)
      .map(decodeArtnet)
      .map(({ universe, levels }) => [universe, levels.length, levels[0]]);

  it('hold 170 whole pixels each, so 340 pixels are two', () => {
    expect(spread({}, 1020)).toEqual([
      [0, 510, 0],
      [1, 510, 510 % 251],
    ]);
  });

  it('can be packed with 512 channels, or with fewer', () => {
    expect(spread({ channelsPerUniverse: 512 }, 1020)[1]).toEqual([1, 508, 512 % 251]);
    expect(spread({ channelsPerUniverse: 450 }, 1800).map(([, length]) => length)).toEqual([450, 450, 450, 450]);
  });

  it.each([
    [
      { offset: 1 },
      {},
      [
        [512, 1],
        [510, 0],
        [180, 0],
      ],
    ],
    [
      { offset: 3 },
      {},
      [
        [510, 3],
        [510, 0],
        [184, 0],
      ],
    ],
    [
      { offset: 1, order: 'RGBW' },
      {},
      [
        [510, 1],
        [512, 0],
        [512, 0],
        [68, 0],
      ],
    ],
    [
      { offset: 1 },
      { channelsPerUniverse: 512 },
      [
        [512, 1],
        [512, 2],
        [178, 0],
      ],
    ],
  ])('start with a whole pixel after the offset %j, unless their size is set', async (block, device, expected) => {
    const wall = simulateShow(strip(400, { type: 'artnet', ...device }, block));
    await wall.run(1, () => Array(400).fill([255, 0, 0]).flat());
    const packets = wall.sent().map(({ bytes }) => decodeArtnet(bytes).levels);
    expect(packets.map((levels) => [levels.length, levels.indexOf(255)])).toEqual(expected);
  });

  it('hold 128 RGBW pixels', () => {
    expect(spread({}, 800, 4).map(([, length]) => length)).toEqual([512, 288]);
  });

  it('go on from 0:0:15 to 0:1:0, and into the next net', () => {
    const addresses = (universe) => encode({ type: 'artnet', universe }, ramp(600)).map((p) => [p[15], p[14]]);
    expect(addresses(15)[1]).toEqual([0, 0x10]);
    expect(addresses(255)[1]).toEqual([1, 0]);
  });
});

describe('tpm2.net', () => {
  const blocks = (device, channels) =>
    encode({ type: 'tpm2net', ...device }, ramp(channels)).map((packet) => [
      packet.readUInt16BE(2),
      packet[4],
      packet[5],
    ]);

  it('splits a large frame into equal packets of whole pixels', () => {
    expect(blocks({}, 6120)).toEqual([1, 2, 3, 4, 5].map((number) => [1224, number, 5]));
  });

  it('announces exactly as many packets as it sends', () => {
    expect(blocks({ channelsPerPacket: 900 }, 1800).map(([, , count]) => count)).toEqual([2, 2]);
  });
});

describe('any run of channels', () => {
  const runs = fc.uint8Array({ minLength: 1, maxLength: 5000, size: 'max' });
  const joined = (parts, levels) => Buffer.concat(parts).subarray(0, levels.length).equals(levels);

  it('comes out of Art-Net and sACN as it went in', () => {
    const sizes = fc.integer({ min: 10, max: 512 });
    fc.assert(
      fc.property(runs, sizes, (levels, channelsPerUniverse) => {
        for (const [type, decode] of Object.entries({ artnet: decodeArtnet, sacn: decodeSacn })) {
          const packets = encode({ type, universe: 7, channelsPerUniverse }, levels).map(decode);
          expect(packets.map(({ universe }) => universe)).toEqual(packets.map((_, i) => 7 + i));
          const parts = packets.map((packet) => packet.levels.subarray(0, channelsPerUniverse));
          expect(joined(parts, levels)).toBe(true);
        }
      }),
    );
  });

  it('comes out of DDP at its offsets, pushed at the end', () => {
    fc.assert(
      fc.property(runs, (levels) => {
        const packets = encode({ type: 'ddp' }, levels).map(decodeDdp);
        const frame = Buffer.alloc(levels.length);
        for (const { offset, data } of packets) frame.set(data, offset);
        expect(frame.equals(levels)).toBe(true);
        expect(packets.findIndex(({ push }) => push)).toBe(packets.length - 1);
      }),
    );
    expect(decodeDdp(encode({ type: 'ddp' }, ramp(70_000)).at(-1)).offset).toBe(69_120);
  });

  it('fits equal tpm2.net packets that WLED takes', () => {
    fc.assert(
      fc.property(runs, fc.constantFrom(3, 4), (levels, perPixel) => {
        const packets = encode({ type: 'tpm2net' }, levels, perPixel);
        expect(new Set(packets.map(({ length }) => length)).size).toBe(1);
        expect(packets[0].length).toBeLessThanOrEqual(1472);
        if (packets.length > 1) expect((packets[0].length - 7) % perPixel).toBe(0);
        expect(
          joined(
            packets.map((packet) => packet.subarray(6, -1)),
            levels,
          ),
        ).toBe(true);
      }),
    );
  });

  it('has a 1 only as the start of a Glediator frame', () => {
    fc.assert(
      fc.property(runs, (levels) => {
        const [packet] = encode({ type: 'glediator' }, levels);
        expect([packet.lastIndexOf(1), packet.length]).toEqual([0, levels.length + 1]);
      }),
    );
  });
});

describe('a device that cannot work', () => {
  it.each([
    [171, { type: 'usbpro' }, 'devices[0]: 513 channels are more than the 512 that a DMX line carries'],
    [1025, { type: 'minidmx' }, '3075 channels are more than the 3072 that MiniDMX carries'],
    [1, { type: 'tpm2', channels: 65_536 }, 'more than the 65535 that tpm2 carries'],
    [256, { type: 'tpm2net', channelsPerPacket: 3 }, 'a frame takes 256 packets, but tpm2.net counts to 255'],
    [171, { type: 'artnet', universe: 32_767 }, 'reach universe 32768, but the highest is 32767'],
    [1, { type: 'sacn', universe: 0 }, 'devices[0].universe: expected a whole number from 1 to 63999'],
    [1, { type: 'ddp', host: '10.0.0.5:4048' }, 'devices[0].host: expected an address such as'],
    [1, { type: 'ddp', host: '10.0.0.010' }, 'devices[0].host: expected an address such as'],
    [1, { type: 'ws281x', dma: 5 }, 'unknown key "dma"'],
  ])('is refused with the cause (%#)', (pixels, device, message) => {
    expect(() => parseShow(strip(pixels, device))).toThrow(message);
  });
});

it.each(drivers.map(({ type }) => type))('a %s device needs no key but its type', (type) => {
  expect(encode({ type }, [1, 2, 3])).toHaveLength(1);
});
