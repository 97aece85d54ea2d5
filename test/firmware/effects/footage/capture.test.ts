import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createTcpServer } from 'node:net';
import sharp from 'sharp';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { readCamera } from '../../../../firmware/media/video/camera.ts';
import { colorsOf, ffmpeg, ffmpegsOf, liveFrames } from '../../../support/footage.ts';
import { hasPrograms } from '../../../support/peers.ts';
import { playPicture } from '../../../support/playing.ts';
import { readProc } from '../../../support/processes.ts';
import { tempDir } from '../../../support/temp.ts';

/** An MJPEG camera that wants a password, and like a webcam takes one viewer at a time. */
async function startCamera() {
  const camera = { level: 200, viewer: undefined, opened: 0 };
  const server = createServer((request, response) => {
    if (request.headers.authorization !== `Basic ${btoa('admin:hunter2')}`) {
      return response.writeHead(401, { 'www-authenticate': 'Basic realm="camera"' }).end();
    }
    if (camera.viewer) return response.writeHead(503).end();
    camera.viewer = response.writeHead(200, { 'content-type': 'multipart/x-mixed-replace; boundary=frame' });
    camera.opened++;
    camera.path = request.url;
    const timer = setInterval(async () => {
      const jpeg = await sharp(Buffer.alloc(64 * 48, camera.level), { raw: { width: 64, height: 48, channels: 1 } })
        .jpeg()
        .toBuffer();
      const head = `\r\n--frame\r\nContent-Type: image/jpeg\r\nContent-Length: ${jpeg.length}\r\n\r\n`;
      response.write(Buffer.concat([Buffer.from(head), jpeg]));
    }, 40);
    response.on('close', () => {
      clearInterval(timer);
      camera.viewer = undefined;
    });
  }).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return Object.assign(camera, { host: `127.0.0.1:${server.address().port}` });
}

/** An RTSP camera that sends one white H.264 picture over and over, inside the TCP connection. */
async function startRtspCamera() {
  const h264 = ffmpeg(['-f', 'lavfi', '-i', 'color=white:s=32x32', '-frames', '1', '-f', 'h264', '-']);
  const units = h264
    .toString('latin1')
    .split(/\0?\0\0\cA/)
    .slice(1);
  const sdp = 'v=0\r\ns=camera\r\nm=video 0 RTP/AVP 96\r\na=rtpmap:96 H264/90000\r\n';
  const answers = {
    DESCRIBE: `Content-Length: ${sdp.length}\r\n\r\n${sdp}`,
    SETUP: 'Session: 1\r\nTransport: RTP/AVP/TCP;unicast;interleaved=0-1\r\n\r\n',
  };
  const server = createTcpServer((socket) => {
    let sequence = 0;
    let timer;
    const send = (unit) => {
      const head = Buffer.from([0x24, 0, 0, 0, 0x80, 96]);
      const packet = Buffer.concat([head, Buffer.alloc(10), Buffer.from(unit, 'latin1')]);
      packet.writeUInt16BE(packet.length - 4, 2);
      packet.writeUInt16BE(sequence, 6);
      packet.writeUInt32BE(Math.floor(sequence++ / units.length) * 3600, 8);
      socket.write(packet);
    };
    socket.on('error', () => {}).on('close', () => clearInterval(timer));
    socket.on('data', (request) => {
      const [, method, number] = /^(\w+) .*CSeq: (\d+)/s.exec(request) ?? [];
      if (method) socket.write(`RTSP/1.0 200 OK\r\nCSeq: ${number}\r\n${answers[method] ?? '\r\n'}`);
      if (method === 'PLAY') timer = setInterval(() => units.forEach(send), 40);
    });
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return `rtsp://127.0.0.1:${server.address().port}/live`;
}

async function failureOf(picture) {
  const { next, player } = playPicture(picture);
  await next();
  return player.failures()[0];
}

describe.runIf(hasPrograms('ffmpeg'))('a camera', () => {
  it('is shared, handed from scene to scene, opened again after a fault, and closed at the end', async () => {
    const camera = await startCamera();
    const a = { effect: 'camera', device: `http://admin:hunter2@${camera.host}/video` };
    const playing = playPicture(a, { host: { live: true } });
    const frame = liveFrames(playing);
    const level = () => Math.round(frame().bytes[0] / 10) * 10;
    await expect.poll(level).toBe(200);

    camera.level = 100;
    playing.command({ picture: { mix: 'linear', a: { ...a, gray: true }, b: { ...a, smooth: false } } });
    await expect.poll(level).toBe(100);
    expect(camera.opened).toBe(1);

    camera.level = 50;
    camera.viewer.destroy();
    await expect.poll(() => level() === 0 && playing.player.failures()[0]).toContain(`the camera at ${camera.host}`);
    await expect.poll(level).toBe(50);

    playing.command({ picture: { effect: 'none' } });
    await expect.poll(() => ffmpegsOf(process.pid)).toEqual([]);
  });

  it('is read by RTSP', async () => {
    const { next, player } = playPicture({ effect: 'camera', device: await startRtspCamera() });
    const colors = new Set(colorsOf(await next()));
    expect([player.failures(), colors]).toEqual([[], new Set(['#ffffff'])]);
  });

  it("is asked for a marked key, and neither that nor its password is in ffmpeg's command line", async () => {
    const camera = await startCamera();
    const device = `http://admin:hunter2@${camera.host}/it's/{secret:k3yK3y}?size=2`;
    const frame = liveFrames(playPicture({ effect: 'camera', device }, { host: { live: true } }));
    await expect.poll(() => frame().bytes[0]).toBeGreaterThan(190);
    expect(camera.path).toBe("/it's/k3yK3y?size=2");
    const seen = ffmpegsOf(process.pid).map((pid) => readProc(pid, 'cmdline') + readProc(pid, 'environ'));
    expect(seen).not.toEqual([]);
    expect(seen.filter((text) => /hunter2|k3yK3y/.test(text))).toEqual([]);
  });

  it('plays with an ffmpeg that refuses options in a list, as version 4 does', async () => {
    const real = execFileSync('sh', ['-c', 'command -v ffmpeg'], { encoding: 'utf8' }).trim();
    const refusal = `echo "[concat @ 0x1] Line 2: unknown keyword 'option'" >&2; exit 1`;
    const folder = tempDir();
    const script = `#!/bin/sh\ncase "$*" in *concat*) ${refusal};; esac\nexec ${real} "$@"\n`;
    writeFileSync(`${folder}/ffmpeg`, script, { mode: 0o755 });
    vi.stubEnv('PATH', folder);
    onTestFinished(() => void vi.unstubAllEnvs());
    const { host } = await startCamera();
    const shots = readCamera(`http://admin:hunter2@${host}/`, { width: 8, height: 8 }, new AbortController().signal);
    expect((await shots.next()).value.image).toMatchObject({ width: 64, height: 48 });
    await shots.return();
  });

  it('cannot lead ffmpeg on with a list of its own', async () => {
    const asked = [];
    const server = createServer((request, response) => {
      asked.push(request.url);
      response.end('ffconcat version 1.0\nfile other\n');
    }).listen(0, '127.0.0.1');
    onTestFinished(() => server.close().closeAllConnections());
    await once(server, 'listening');
    const device = `http://127.0.0.1:${server.address().port}/list`;
    expect(await failureOf({ effect: 'camera', device })).toContain('not on whitelist');
    expect(new Set(asked)).toEqual(new Set(['/list']));
  });

  it('keeps passwords out of its faults', async () => {
    const { host } = await startCamera();
    const refused = await failureOf({ effect: 'camera', device: `http://admin:s3cret@${host}/s3cret?pwd=s3cret` });
    expect(refused).toMatch(new RegExp(`the camera at ${host} cannot be read .*401`));
    const others = [
      `rtsp://admin:s3cret@${host}/a b/s3cret`,
      `http://admin:s3cret#@${host}/`,
      `ftp://admin:s3cret@${host}/`,
    ];
    for (const device of others) expect(await failureOf({ effect: 'camera', device })).not.toContain('s3cret');
    expect(refused).not.toContain('s3cret');
  });

  it.each([
    ['/dev/video987', '/dev/video987 is unplugged'],
    ['987', '/dev/video987 is unplugged'],
    ['file:clip.mp4', 'the camera must be a device'],
    ['/dev/v4l/by-id/../../null', 'the camera must be a device'],
  ])('is not opened as %s', async (device, message) => {
    expect(await failureOf({ effect: 'camera', device })).toContain(message);
  });
});

describe.runIf(hasPrograms('ffmpeg', 'Xvfb'))('a screen', () => {
  it('is captured in the chosen area', async () => {
    // The pattern of -retro is a weave of black and white that repeats every four pixels.
    const args = ['-displayfd', '1', '-screen', '0', '64x48x24', '-retro', '-noreset', '-nolisten', 'tcp'];
    const server = spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] });
    onTestFinished(() => void server.kill());
    const display = `:${String((await once(server.stdout, 'data'))[0]).trim()}`;
    const grab = async (area, width) =>
      colorsOf(
        await playPicture(
          { effect: 'screen', display, fit: 'none', center: false, ...area },
          { width, height: 1 },
        ).next(),
      );
    const row = await grab({}, 6);
    expect(new Set(row)).toEqual(new Set(['#000000', '#ffffff']));
    expect(await grab({ x: 1, width: 4, height: 1 }, 4)).toEqual(row.slice(1, 5));
    expect(await grab({ x: 2 }, 4)).toEqual(row.slice(2));
    expect(await failureOf({ effect: 'screen', display, x: 60, width: 9, height: 9 })).toContain('outside the screen');
  });

  it('is named when it is not there, and is never that of another host', async () => {
    expect(await failureOf({ effect: 'screen', display: '/dev/fb987' })).toContain(
      'the screen /dev/fb987 cannot be read',
    );
    expect(await failureOf({ effect: 'screen', display: 'no screen:0' })).toContain(
      'must be an X11 display such as :0',
    );
  });
});
