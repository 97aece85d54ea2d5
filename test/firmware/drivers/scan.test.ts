import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodePollReply, scanArtnet } from '../../../firmware/drivers/artnet/scan.ts';
import { SimulatedUdpListener } from '../../../firmware/hal/udp-listener/simulated.ts';
import { record } from '../../support/jinx-file.ts';
import { hex } from '../../support/outputs.ts';

const HEAD = hex('41 72 74 2D 4E 65 74 00 00 21');
const instantClock = { nowMs: () => 0, at: (_, callback) => setImmediate(callback) };

function reply(name, address, netAndSubNet, types, outputs, length = 239) {
  const ports = { 173: hex(`0${hex(types).length}`), 174: hex(types), 190: hex(outputs) };
  return record(
    length,
    { 0: HEAD, 10: Buffer.from(address), 18: hex(netAndSubNet), 44: Buffer.from(name), ...ports },
    0,
  );
}

it('the scan polls each network, joins the replies of a node and offers its outputs', async () => {
  const udp = new SimulatedUdpListener();
  const found = scanArtnet(udp, instantClock);
  udp.deliver(6454, reply('Bühne', [192, 0, 2, 10], '01 02', '80 80 40', '23 24 25'));
  udp.deliver(6454, reply('Bühne', [192, 0, 2, 10], '01 02', '80 C0', '04 09', 207));
  udp.deliver(6454, reply('WLED', [0, 0, 0, 0], '00 00', '80', '00'), { address: '192.0.2.9', port: 6454 });
  udp.deliver(6454, reply('Wallflower lobby', [192, 0, 2, 2], '00 00', '80', '00'), {
    address: '192.0.2.2',
    port: 6454,
  });
  const device = (host, universe) => ({ type: 'artnet', host, universe });
  expect(await found).toEqual([
    { name: 'WLED', host: '192.0.2.9', universes: [0], devices: [device('192.0.2.9', 0)] },
    {
      name: 'Bühne',
      host: '192.0.2.10',
      universes: [291, 292, 297],
      devices: [291, 297].map((n) => device('192.0.2.10', n)),
    },
  ]);
  expect(udp.sent.slice(0, 2)).toEqual(
    ['192.0.2.255', '255.255.255.255'].map((address) => ({
      bytes: hex('41 72 74 2D 4E 65 74 00 00 20 00 0E 00 00'),
      to: { address, port: 6454 },
    })),
  );
  expect(udp.requests.size).toBe(0);
});

it('the scan says when it cannot listen', async () => {
  const udp = new SimulatedUdpListener();
  const found = scanArtnet(udp, instantClock);
  for (const request of udp.requests) request.faulted('port 6454 is taken');
  await expect(found).rejects.toThrow('port 6454 is taken');
});

it('any reply gives at most four valid universes, and a short one gives nothing', () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 150, maxLength: 250, size: 'max' }), (rest) => {
      const decoded = decodePollReply(Buffer.concat([HEAD, rest]));
      expect(decoded === undefined).toBe(HEAD.length + rest.length < 194);
      expect(decoded?.universes.length ?? 0).toBeLessThanOrEqual(4);
      expect(decoded?.universes.filter((universe) => universe < 0 || universe > 32_767) ?? []).toEqual([]);
    }),
  );
});
