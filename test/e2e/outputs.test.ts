import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { readRecords } from '../../firmware/show/jinx/records.ts';
import { connect, createNetwork } from '../support/netns.ts';
import { hasOla, startOla } from '../support/ola.ts';
import { hasPrograms, hasSamples, sample } from '../support/peers.ts';
import { tempDir } from '../support/temp.ts';
import { capture } from '../support/tshark.ts';
import { run, startBox } from '../support/wallflower.ts';

const orange = (devices, width = 200) => ({
  matrix: { width, height: 1 },
  devices,
  patch: devices.map(({ id, type }) => ({ device: id ?? type })),
  scenes: [{ picture: { effect: 'color', color: '#ff8001' } }],
});
const oranges = (pixels) => Array(pixels).fill([255, 128, 1]).flat();
const distinct = (packets, describe) => [...new Set(packets.map(describe))].sort();

async function boxIn(host, show, args = []) {
  const box = await startBox({ show, args, settings: { id: 'lobby' }, prefix: host.prefix });
  const state = () => host.json(new URL('/api/state', box.url));
  return { ...box, errors: async () => (await state()).devices.map(({ status, error }) => error ?? status) };
}

describe.runIf(hasOla() && hasPrograms('tshark'))('on a network', () => {
  it('OLA and tshark read Art-Net, sACN and OPC, then black; the scan finds OLA', async () => {
    const network = createNetwork();
    const { box: here, peer } = network;
    const [ola, packets] = await Promise.all([startOla(network), capture(peer, 'eth0')]);
    const inputs = [
      ['artnet', 1, 0],
      ['artnet', 2, 1],
      ['artnet', 4, 2],
      ['sacn', 21, 0],
      ['sacn', 258, 1],
      ['opc', 30, 0],
    ];
    for (const input of inputs) await ola.patchInput(...input);
    const box = await boxIn(
      here,
      orange([
        { type: 'artnet', host: peer.address, universe: 1 },
        { id: 'broadcast', type: 'artnet', host: '255.255.255.255', universe: 3, sync: true },
        { type: 'sacn', host: peer.address, universe: 20, priority: 150 },
        { id: 'multicast', type: 'sacn', universe: 257 },
        { type: 'opc', host: peer.address, channels: 30 },
      ]),
    );
    const levels = () => Promise.all(inputs.map(([, universe]) => ola.read(universe)));
    await expect.poll(levels).toEqual([170, 30, 30, 30, 30, 10].map(oranges));
    expect(await box.errors()).toEqual(Array(5).fill('ok'));

    // OLA answers by broadcast, to the port that the box also sends from. It announces its spare port as universe 0.
    expect(await here.json(new URL('/api/scan', box.url), {})).toMatchObject([
      {
        name: expect.stringContaining('OLA'),
        host: peer.address,
        devices: [0, 4].map((universe) => ({ type: 'artnet', host: peer.address, universe })),
      },
    ]);

    await box.stop();
    await expect.poll(async () => (await levels()).flat().filter(Boolean)).toEqual([]);
    await expect.poll(() => packets().filter(({ terminated }) => terminated === '1').length).toBe(4 * 3);
    const ours = packets().filter(({ from }) => from === here.address);
    expect(ours.filter(({ malformed }) => malformed)).toEqual([]);
    const artnet = ours.filter(({ opcode }) => opcode === '0x5000' || opcode === '0x5200');
    expect(distinct(artnet, (p) => `${p.sourcePort} ${p.to} ${p.universe ?? 'sync'}`)).toEqual([
      '6454 10.77.0.1 1',
      '6454 10.77.0.1 2',
      '6454 10.77.0.255 3',
      '6454 10.77.0.255 4',
      '6454 10.77.0.255 sync',
    ]);
    const sacn = ours.filter(({ priority }) => priority);
    expect(distinct(sacn, (p) => `${p.to} ${p.universe} ${p.priority} ${p.sourceName}`)).toEqual([
      '10.77.0.1 20 150 Wallflower lobby',
      '10.77.0.1 21 150 Wallflower lobby',
      '239.255.1.1 257 100 Wallflower lobby',
      '239.255.1.2 258 100 Wallflower lobby',
    ]);
  });

  it('a dead node, a missing network and a late interface each fail alone, and resume', async () => {
    const { box: here, peer } = createNetwork();
    const box = await boxIn(
      here,
      orange([
        { id: 'alive', type: 'artnet', host: peer.address },
        { id: 'dead', type: 'artnet', host: '10.77.0.9', channels: 30_000 },
        { id: 'far', type: 'artnet', host: '10.78.0.1' },
        { id: 'late', type: 'sacn', interface: 'eth1' },
      ]),
    );
    await expect
      .poll(box.errors)
      .toEqual([
        'ok',
        '10.77.0.9 does not answer; check its power, cable and address',
        "no network leads to 10.78.0.1; check this box's cable and address",
        'the interface eth1 is missing, down or without an address; retrying',
      ]);
    peer.ip('addr add 10.77.0.9/24 dev eth0');
    connect([here, peer], 'eth1', ['10.78.0.2', '10.78.0.1']);
    await expect.poll(box.errors).toEqual(Array(4).fill('ok'));
    // The route for multicast leads to eth0, so only the choice of interface brings it here.
    const packets = await capture(peer, 'eth1');
    await expect.poll(() => distinct(packets(), ({ to }) => to)).toEqual(['10.78.0.1', '239.255.0.1', '239.255.0.2']);
    expect(box.log().match(/no network leads/g)).toHaveLength(1);
  });

  it('warns while multicast or broadcast takes Wi-Fi unasked', async () => {
    const { box: here, peer } = createNetwork({ multicastRoute: false });
    connect([here, peer], 'wlan0', ['10.78.0.2', '10.78.0.1']);
    here.ip('route add default via 10.78.0.1');
    const box = await boxIn(
      here,
      orange([
        { id: 'multicast', type: 'sacn' },
        { id: 'broadcast', type: 'tpm2net', host: '255.255.255.255' },
        { id: 'named', type: 'sacn', interface: 'wlan0', universe: 5 },
        { id: 'unicast', type: 'sacn', host: '10.78.0.1' },
      ]),
    );
    const problems = async () => (await here.json(new URL('/api/state', box.url))).problems;
    await expect
      .poll(problems)
      .toEqual(['multicast', 'broadcast'].map((id) => expect.stringMatching(`^${id}: .*Wi-Fi \\(wlan0\\)`)));
    here.ip(`route replace default via ${peer.address}`);
    await expect.poll(problems).toEqual([]);
  });

  it("a node that dies while it plays is found with the image's ARP settings", async () => {
    const { box: here, peer } = createNetwork();
    const settings = new URL('../../provisioning/image/overlay/etc/sysctl.d/wallflower.conf', import.meta.url);
    await here.run('/lib/systemd/systemd-sysctl', fileURLToPath(settings));
    const box = await boxIn(here, orange([{ type: 'artnet', host: peer.address }]));
    await expect.poll(() => here.run('ip', 'neigh')).toContain('REACHABLE');
    peer.ip(`addr del ${peer.address}/24 dev eth0`);
    // The kernel's own settings cannot give up on a node within 23 seconds of its answer.
    await expect.poll(box.errors, { timeout: 20_000 }).toEqual([expect.stringContaining('does not answer')]);
    peer.ip(`addr add ${peer.address}/24 dev eth0`);
    await expect.poll(box.errors).toEqual(['ok']);
  });

  it("a sender on port 6454 takes no datagram from the box's own listener", async () => {
    const { box: here, peer } = createNetwork();
    const show = orange([{ type: 'artnet', host: peer.address }]);
    const listener = here.start('socat', '-u', 'UDP4-RECV:6454,reuseaddr', '-');
    await expect.poll(() => here.run('ss', '-uln')).toMatch(':6454');
    const box = await boxIn(here, show);
    await expect.poll(box.errors).toEqual(['ok']);
    expect((await here.run('ss', '-uln')).match(/:6454/g)).toHaveLength(2);
    await peer.run('sh', '-c', `printf reply | socat -u - UDP4-SENDTO:${here.address}:6454,sourceport=6454`);
    await expect.poll(listener.output).toBe('reply');
  });

  describe.runIf(hasSamples())("a real user's show", () => {
    /** Each universe of a frame, worked out from the file's own records and not from the import. */
    function universesOf(records, rgb) {
      const universes = records.devices.map((device) => [device.int(36), Buffer.alloc(device.int(24))]);
      for (let pixel = 0; pixel < rgb.length / 3; pixel++) {
        const [device, ...channels] = [0, 4, 8, 12].map((at) => records.patch.int(pixel * 16 + at));
        if (device >= 0)
          for (const [part, channel] of channels.entries()) universes[device][1][channel] = rgb[pixel * 3 + part];
      }
      return universes.sort(([a], [b]) => a - b);
    }
    const signature = (universes) => universes.map(([number, levels]) => `${number}:${levels.toString('hex')}`).join();

    it.each([
      ['artnet-64x32.jnx', 'artnet', 64 * 32 * 3],
      ['sacn-64x64.jnx', 'sacn', 64 * 64 * 3],
    ])('%s puts its scene on the wire through its own patch', async (name, protocol, frameBytes) => {
      const [path, scene] = [sample(`cases/shows/${name}`), ['-s', 'Color Scroll Mania 1']];
      const records = readRecords(readFileSync(path));
      const network = createNetwork();
      const [ola, packets] = await Promise.all([startOla(network), capture(network.peer, 'lo')]);
      await ola.patchInput(protocol, 3);
      // The show sends to 127.0.0.2, so the box shares a host with OLA.
      const box = await boxIn(network.peer, path, scene);
      await expect.poll(async () => (await ola.read(3)).some(Boolean)).toBe(true);
      const readByOla = Buffer.from(await ola.read(3));
      const { frames, lateFrames } = await network.peer.json(new URL('/api/state', box.url));
      await box.stop();

      const out = join(tempDir(), 'frames.rgb');
      await run('render', path, ...scene, '--frames', String(frames + lateFrames + 25), '--out', out);
      const rgb = readFileSync(out);
      const rendered = Array.from({ length: rgb.length / frameBytes }, (_, i) =>
        universesOf(records, rgb.subarray(i * frameBytes, (i + 1) * frameBytes)),
      );
      const known = new Set(rendered.map(signature));
      const count = records.devices.length;
      await expect.poll(() => packets().length).toBeGreaterThanOrEqual(5 * count);
      const wire = packets().map(({ universe, levels }) => [universe, levels]);
      const sent = [0, 1, 2, 3, 4].map((i) => signature(wire.slice(i * count, (i + 1) * count)));
      expect(sent.map((frame) => known.has(frame))).toEqual(Array(5).fill(true));
      expect(new Set(sent).size).toBeGreaterThan(1);
      expect(rendered.flat().some(([number, levels]) => number === 3 && levels.equals(readByOla))).toBe(true);
    });
  });
});
