import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { describe, expect, it, onTestFinished } from 'vitest';
import { SHOW } from '../../firmware/control/rig.ts';
import { ART_POLL, artDmx, hex, sacnData } from '../../support/dmx.ts';
import { connect, createNetwork, hasNamespaces } from '../../support/netns.ts';
import { hasOla, startOla } from '../../support/ola.ts';
import { createPty, hasPtys } from '../../support/pty.ts';
import { startBox } from '../../support/wallflower.ts';

async function openSocket(port, options) {
  const socket = createSocket({ type: 'udp4', ...options });
  onTestFinished(() => new Promise((resolve) => socket.close(resolve)).catch(() => {}));
  await once(socket.bind(port), 'listening');
  return socket;
}

const statusIn = (inputs) => inputs.find(({ id }) => id === 'remote');
const statusOf = async (box) => statusIn(await (await box.request('GET', '/api/inputs')).json());

/** Sends again at each look, as a desk does, until the state has these keys. */
function holdUntil(send, state, expected) {
  return expect.poll(async () => Promise.resolve(send()).then(state)).toMatchObject(expected);
}

/** A box in a private network, and its API as seen from inside. */
async function startInside(host, show) {
  const box = await startBox({ show: { ...SHOW, ...show }, settings: { id: 'lobby' }, prefix: host.prefix });
  const get = (path) => host.json(new URL(path, box.url));
  return { state: () => get('/api/state'), status: async () => statusIn(await get('/api/inputs')) };
}

function sendFrom(host, bytes, address) {
  return host.run(
    'sh',
    '-c',
    'echo "$0" | base64 -d | socat -u - "UDP4-DATAGRAM:$1"',
    bytes.toString('base64'),
    address,
  );
}

describe('a remote on loopback', () => {
  it('waits for a port that another program has to itself, then shares it with a desk that starts later', async () => {
    const owner = await openSocket(0);
    const { port } = owner.address();
    const box = await startBox({ show: { ...SHOW, remote: { port } } });
    await expect
      .poll(box.state)
      .toMatchObject({ problems: [expect.stringContaining(`has UDP port ${port} to itself`)] });
    owner.close();
    await expect.poll(box.state).toMatchObject({ problems: [] });
    const desk = await openSocket(port, { reuseAddr: true });
    await holdUntil(() => desk.send(artDmx(0, [2, 0, 99, 0]), port, '127.0.0.1'), box.state, {
      scene: 'Green',
      brightness: 99,
    });

    await box.command({ scene: 'Blue' });
    for (let junk = 0; junk < 20; junk++) desk.send(Buffer.alloc(junk), port, '127.0.0.1');
    await holdUntil(() => desk.send(artDmx(0, [2, 0, 50, 0]), port, '127.0.0.1'), box.state, {
      scene: 'Blue',
      brightness: 50,
    });
    expect((await statusOf(box)).dropped).toBeGreaterThanOrEqual(20);
  });

  it.each([
    ['artnet', artDmx(1, [3, 0, 200, 0])],
    ['sacn', sacnData(1, [3, 0, 200, 0])],
    ['tpm2net', hex('9c da 0004 01 01 0300c800 36')],
  ])("takes %s from a desk, and never from the box's own output", async (protocol, packet) => {
    const witness = await openSocket(0, { reuseAddr: true });
    const { port } = witness.address();
    const universe = protocol === 'tpm2net' ? {} : { universe: 1 };
    const remote = { protocol, port, interface: 'lo', ...universe };
    const devices = [{ id: 'wall', type: protocol, host: '127.0.0.1', port, ...universe }];
    const box = await startBox({ show: { ...SHOW, devices, patch: [{}], remote } });
    const { frames } = await box.state();
    await expect.poll(async () => (await box.state()).frames).toBeGreaterThan(frames + 5);
    expect(await statusOf(box)).toMatchObject({ status: 'waiting', received: 0 });
    await holdUntil(() => witness.send(packet, port, '127.0.0.1'), box.state, {
      scene: 'Blue',
      brightness: 200,
      strobe: 0,
    });
  });
});

describe.runIf(hasPtys())('a remote on a serial port', () => {
  it.each([
    ['usbpro', (scene) => `7e 05 0600 00 00 ${scene}00ff00 e7`, '7e 08 0100 00 e7'],
    ['tpm2', (scene) => `c9 da 0004 ${scene}00ff00 36`, ''],
  ])('takes %s, also after replugging', async (protocol, frame, greeting) => {
    const pty = await createPty();
    const box = await startBox({ show: { ...SHOW, remote: { protocol, path: pty.path } } });
    await holdUntil(() => pty.write(hex(frame('02'))), box.state, { scene: 'Green' });
    await expect.poll(pty.received).toEqual(hex(greeting));
    await pty.unplug();
    await expect.poll(box.state).toMatchObject({ problems: [expect.stringMatching(/^Remote: .*unplugged/)] });
    await pty.plug();
    await holdUntil(() => pty.write(hex(frame('03'))), box.state, { scene: 'Blue', problems: [] });
    expect(await box.stop()).toBe(0);
  });
});

describe.runIf(hasOla())('OLA as the desk', () => {
  it('finds the box by ArtPoll, and then sends to it alone', async () => {
    const network = createNetwork();
    const box = await startInside(network.box, { remote: { universe: 0x123 } });
    // Without always_broadcast, OLA sends only to nodes that have answered its poll with this universe.
    const ola = await startOla(network, { artnet: `ip = ${network.peer.address}\nnet = 1\nsubnet = 2` });
    await ola.patchOutput('artnet', 3);
    await holdUntil(() => ola.send(3, [0, 2, 70, 0]), box.state, { chase: 'Night', brightness: 70 });
  });

  it('steers layout seven by sACN multicast', async () => {
    const network = createNetwork();
    const box = await startInside(network.box, {
      remote: { protocol: 'sacn', universe: 258, layout: 'seven', offset: 1 },
    });
    const ola = await startOla(network);
    await ola.patchOutput('sacn', 258);
    const expected = { left: 'Half A', right: 'Half B', mix: 'left-shape', crossfader: 77, strobe: 5, brightness: 200 };
    await holdUntil(() => ola.send(258, [9, 4, 5, 0, 42, 77, 5, 200]), box.state, expected);
  });
});

describe.runIf(hasNamespaces() && hasPtys())('a remote in a private network', () => {
  it('joins its group on an interface that comes up late', async () => {
    const { box: host, peer } = createNetwork();
    const box = await startInside(host, { remote: { protocol: 'sacn', interface: 'stage0' } });
    await expect.poll(box.state).toMatchObject({ problems: [expect.stringContaining('interface stage0 is not up')] });
    connect([host, peer], 'stage0', ['10.78.0.2', '10.78.0.1']);
    const send = () => sendFrom(peer, sacnData(1, [2, 0, 255, 0]), '239.255.0.1:5568,ip-multicast-if=10.78.0.1');
    await holdUntil(send, box.state, { scene: 'Green', problems: [] });
  });

  it('takes a desk on this machine that sends from 6454, as the output does', async () => {
    const { box: host, peer } = createNetwork();
    const devices = [{ id: 'wall', type: 'artnet', host: peer.address }];
    const box = await startInside(host, { devices, patch: [{}], remote: { universe: 9 } });
    const send = () => sendFrom(host, artDmx(9, [2, 0, 255, 0]), `${host.address}:6454,bind=:6454,reuseaddr`);
    await holdUntil(send, box.state, { scene: 'Green' });
  });

  it('does not obey its own broadcast', async () => {
    const { box: host, peer } = createNetwork();
    const box = await startInside(host, {
      devices: [{ id: 'wall', type: 'artnet', host: '10.77.0.255' }],
      patch: [{}],
      remote: {},
    });
    await holdUntil(
      () => sendFrom(peer, ART_POLL.subarray(1), '10.77.0.255:6454,broadcast'),
      async () => ({ heard: (await box.status()).dropped > 2 }),
      { heard: true },
    );
    expect([(await box.status()).received, (await box.state()).brightness]).toEqual([0, 255]);
  });
});
