import { execFileSync } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, statfsSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ffmpeg, ffmpegsOf } from '../support/footage.ts';
import { createNetwork, hasNamespaces } from '../support/netns.ts';
import { hasOla, startOla } from '../support/ola.ts';
import { hasPrograms } from '../support/peers.ts';
import { descendantsOf, engineOf, readProc } from '../support/processes.ts';
import { tempDir } from '../support/temp.ts';
import { run, startBox, writeTemp } from '../support/wallflower.ts';

const showOf = (picture, matrix = { width: 4, height: 2 }) => ({ matrix, scenes: [{ name: 'A', picture }] });
const problemsOf = async (box) => (await box.state()).problems.join('\n');
const hasEnded = (pid) => readProc(pid, 'cmdline') === '';

async function freePort() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  const { port } = socket.address();
  socket.close();
  return port;
}

describe.runIf(hasPrograms('ffmpeg'))('video', () => {
  function videoShow(source) {
    const folder = tempDir();
    ffmpeg(['-f', 'lavfi', '-i', source, '-c:v', 'png', join(folder, 'a.avi')]);
    // On a smaller matrix, the pipe from an ffmpeg that has died would hold frames for minutes.
    const matrix = { width: 128, height: 64 };
    return writeTemp('show.json', showOf({ effect: 'video', file: 'a.avi', fit: 'stretch' }, matrix), folder);
  }

  it('comes back after ffmpeg, the decoder or the engine is killed, and leaves no process behind', async () => {
    const box = await startBox({ show: videoShow('color=white:s=4x2:d=1') });
    const decoder = () => descendantsOf(box.pid).find((pid) => readProc(pid, 'cmdline').includes('decoder.js'));
    const level = () => box.frame().then((frame) => frame[0], String);
    const playing = async () => {
      await expect.poll(() => ffmpegsOf(box.pid)).toHaveLength(1);
      await expect.poll(level).toBe(255);
      return ffmpegsOf(box.pid)[0];
    };
    for (const victim of [(pid) => pid, decoder, () => engineOf(box.pid), () => box.pid]) {
      const pid = await playing();
      // Stopped, it cannot end by finding its pipe closed.
      process.kill(pid, 'SIGSTOP');
      process.kill(victim(pid), 'SIGKILL');
      await expect.poll(() => hasEnded(pid)).toBe(true);
    }
  });

  it('renders the same frames each time', async () => {
    const show = videoShow('testsrc2=s=64x32:r=30:d=1');
    const [a, b] = await Promise.all(
      ['a.rgb', 'b.rgb'].map(async (name) => {
        const out = join(tempDir(), name);
        expect(await run('render', show, '--size', '16x8', '--frames', '60', '--out', out)).toMatchObject({ code: 0 });
        return readFileSync(out);
      }),
    );
    expect(a).toEqual(b);
    expect(a.subarray(0, 384)).not.toEqual(a.subarray(-384));
  });

  it('says what to install when ffmpeg is missing, and plays once it is there', async () => {
    const programs = tempDir();
    const box = await startBox({ show: videoShow('color=white:s=4x2:d=1'), env: { PATH: programs } });
    await expect.poll(() => problemsOf(box)).toContain('sudo apt install ffmpeg');
    symlinkSync(execFileSync('sh', ['-c', 'command -v ffmpeg'], { encoding: 'utf8' }).trim(), join(programs, 'ffmpeg'));
    await expect.poll(async () => (await box.frame())[0]).toBe(255);
  });
});

describe('the File Recorder', () => {
  it("records the master's output, which the File Player plays", async () => {
    const box = await startBox({ show: showOf({ effect: 'color', color: '#ff0000' }) });
    expect((await box.command({ brightness: 1, record: '../take' })).status).toBe(400);
    expect(await box.state()).toMatchObject({ brightness: 255, record: null });
    await box.command({ brightness: 100, record: 'take' });
    expect((await box.state()).record).toBe('take.jnr');
    const path = join(box.data, 'files', 'take.jnr');
    await expect.poll(() => existsSync(path) && statSync(path).size > 100).toBe(true);
    await box.command({ record: null, brightness: 255, picture: { effect: 'player', file: 'take.jnr' } });
    await expect.poll(async () => (await box.frame()).toString('hex')).toBe('640000'.repeat(8));
  });

  it.runIf(hasNamespaces())('stops before the disk is full', async () => {
    const data = tempDir();
    const files = join(data, 'files');
    mkdirSync(files);
    const prefix = ['unshare', '--mount', 'sh', '-c', 'mount -t tmpfs -o size=2m tmpfs "$0" && exec "$@"', files];
    const box = await startBox({ show: showOf({ effect: 'color' }, { width: 128, height: 128 }), data, prefix });
    await box.command({ record: 'long' });
    await expect.poll(() => problemsOf(box)).toMatch(/Recording long.jnr has stopped: .*nearly full/);
    const inside = `/proc/${box.pid}/root${files}`;
    expect((await box.state()).record).toBeNull();
    expect(statfsSync(inside).bavail).toBeGreaterThan(0);
    expect((statSync(join(inside, 'long.jnr')).size - 18) % (3 + 128 * 128 * 3)).toBe(0);
  });
});

describe('network input', () => {
  it.each(['artnet', 'sacn', 'ddp'])('shows what another box sends by %s', async (type) => {
    const port = await freePort();
    const matrix = { width: 40, height: 15 };
    const wiring = { start: 'bottom-right', direction: 'columns', snake: true, order: 'GRB' };
    const address = type === 'ddp' ? { port } : { port, universe: 7 };
    const input = { effect: 'network', protocol: type, ...address, ...wiring };
    const sending = {
      ...showOf({ effect: 'plasma', speed: 0 }, matrix),
      devices: [{ id: 'other', type, host: '127.0.0.1', ...address }],
      patch: [wiring],
    };
    const [sender, receiver] = await Promise.all([
      startBox({ show: sending, settings: { id: 'sender' } }),
      startBox({ show: showOf(input, matrix), settings: { id: 'receiver' } }),
    ]);
    const sent = await sender.frame();
    expect(new Set(sent).size).toBeGreaterThan(50);
    await expect.poll(async () => (await receiver.frame()).equals(sent)).toBe(true);
    await sender.stop();
    await expect.poll(() => problemsOf(receiver)).toContain('is arriving');
  });

  it('says when its port is taken', async () => {
    const socket = createSocket('udp4').bind(0, '127.0.0.1');
    onTestFinished(() => void socket.close());
    await once(socket, 'listening');
    const { port } = socket.address();
    const box = await startBox({ show: showOf({ effect: 'network', protocol: 'ddp', port }) });
    await expect.poll(() => problemsOf(box)).toMatch(new RegExp(`Network Input: .*${port}`));
  });

  it.runIf(hasOla())('shows what OLA sends by Art-Net broadcast and sACN multicast', async () => {
    const network = createNetwork();
    const half = (x, protocol, universe) => ({
      effect: 'network',
      protocol,
      universe,
      region: { x, y: 0, width: 1, height: 1 },
    });
    const show = showOf(
      { mix: 'left-overlay', a: half(0, 'artnet', 1), b: half(1, 'sacn', 2) },
      { width: 2, height: 1 },
    );
    const [box, ola] = await Promise.all([startBox({ show, prefix: network.box.prefix }), startOla(network)]);
    await ola.patchOutput('artnet', 1);
    await ola.patchOutput('sacn', 2);
    const script =
      'fetch(process.argv[1]).then((r) => r.arrayBuffer()).then((b) => console.log(new Uint8Array(b).join()))';
    const sendAndLook = async () => {
      await ola.send(1, [128, 0, 0]);
      await ola.send(2, [0, 0, 128]);
      return (await network.box.run(process.execPath, '-e', script, `${box.url}api/frame`)).trim();
    };
    await expect.poll(sendAndLook).toBe('127,0,0,0,0,128');
  });
});
