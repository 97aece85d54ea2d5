import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { answerOf, colorScene, getJson, SMALL_SHOW, sendRaw } from '../../support/api.ts';
import { hasPrograms } from '../../support/peers.ts';
import { run, startBox, writeTemp } from '../../support/wallflower.ts';

const curl = async (...args) =>
  JSON.parse((await promisify(execFile)('curl', ['-sS', '--noproxy', '*', ...args])).stdout);

describe.runIf(hasPrograms('curl'))('curl', () => {
  test('commands and uploads, with any Content-Type or none', async () => {
    const box = await startBox({ show: SMALL_SHOW });
    const ways = [[], ['-H', 'Content-Type:'], ['-H', 'Content-Type: text/plain; charset=latin1'], ['--http2'], ['-0']];
    for (const [brightness, way] of ways.entries()) {
      const state = await curl(...way, '-d', JSON.stringify({ brightness }), `${box.url}api/command`);
      expect(state.brightness).toBe(brightness);
    }
    const declarations = `${box.url}api/declarations`;
    expect(await curl('--compressed', declarations)).toEqual(await curl(declarations));
    const path = writeTemp('clip.mp4', Buffer.alloc(3_000_000, 7));
    expect(await curl('-T', path, `${box.url}api/files/`)).toMatchObject({ name: 'clip.mp4', bytes: 3_000_000 });
    expect(readFileSync(join(box.data, 'files/clip.mp4')).equals(readFileSync(path))).toBe(true);
    expect((await curl('-X', 'PUT', '-F', `file=@${path}`, `${box.url}api/files/form.mp4`)).error).toMatch(/curl -T/);
  });
});

test('a command is on the disk and on the wall when it is answered', async () => {
  const box = await startBox({ show: SMALL_SHOW });
  expect(await answerOf(box.command({ scene: 'blue' }))).toMatchObject({ status: 200, scene: 'Blue' });
  await expect.poll(async () => (await box.frame()).toString('hex')).toBe('0000ff'.repeat(8));
  await box.stop('SIGKILL');
  expect(await (await startBox({ data: box.data })).state()).toMatchObject({ scene: 'Blue' });
});

test('every fault is a 4xx that names it', async () => {
  const box = await startBox({ show: SMALL_SHOW });
  const cases = [
    ['POST', '/api/command', '', 400, /empty/],
    ['POST', '/api/command', '{"brightness":', 400, /line 1/],
    ['POST', '/api/command', 'null', 400, /expected an object/],
    ['POST', '/api/command', '{"brightness": 300}', 400, /brightness: .*0 to 255/],
    ['POST', '/api/command', '{"scene": "Green"}', 400, /Green/],
    ['GET', '/api/command', '', 405, /takes POST/],
    ['GET', '/api/nothing', '', 404, /no GET \/api\/nothing/],
    ['GET', '/api/files/100%', '', 400, /%25/],
    ['GET', '/api/frame?part=aaaa', '', 404, /no part "aaaa"/],
    ['GET', '/api/thumbnail?scene=Green', '', 404, /Green/],
    ['GET', '/../package.json', '', 404, /there is no/],
    ['PUT', '/api/show', 'GIF89a', 400, /not a show/],
    ['PUT', '/api/settings', '[]', 400, /expected an object/],
    ['POST', '/api/show/undo', '', 409, /nothing to undo/],
  ];
  for (const [method, path, body, status, error] of cases) {
    expect(await sendRaw(box, method, path, {}, body), path).toMatchObject({
      status,
      error: expect.stringMatching(error),
    });
  }
  expect(box.log()).not.toMatch(/Error/);
});

test('a body past a limit is refused before any of it is sent', async () => {
  const box = await startBox({ show: SMALL_SHOW });
  const limits = [
    ['POST', '/api/command', 2 ** 16, '64 KB'],
    ['PUT', '/api/show', 2 ** 26, '64 MB'],
    ['PUT', '/api/files/a.JNS', 2 ** 20, '1 MB'],
    ['PUT', '/api/files/a.mp4', 2 ** 30, '1 GB'],
  ];
  for (const [method, path, bytes, named] of limits) {
    for (const asking of [{}, { expect: '100-continue' }]) {
      const answer = await sendRaw(box, method, path, { 'content-length': bytes + 1, ...asking });
      expect(answer).toMatchObject({ status: 413, error: expect.stringContaining(`limit of ${named}`) });
    }
  }
  const unannounced = await sendRaw(
    box,
    'PUT',
    '/api/files/a.jns',
    { 'transfer-encoding': 'chunked' },
    Buffer.alloc(2 ** 23),
  );
  expect(unannounced.status).toBe(413);
  expect((await box.request('PUT', '/api/files/a.jns', Buffer.alloc(2 ** 20, ' '))).status).toBe(200);
});

test('other sites and foreign host names are refused, on loopback too', async () => {
  const box = await startBox({ show: SMALL_SHOW, settings: { web: { hostNames: ['Wall.example'] } } });
  const { host, port } = new URL(box.url);
  const statusWith = async (headers) => (await sendRaw(box, 'POST', '/api/command', headers, '{"on": false}')).status;
  const refused = [
    { origin: 'http://other.example' },
    { origin: 'null' },
    { origin: 'http://127.0.0.1:1' },
    { 'sec-fetch-site': 'cross-site' },
    { host: `other.example:${port}`, origin: `http://other.example:${port}` },
    { host: 'localhost.other.example' },
  ];
  for (const headers of refused) expect(await statusWith(headers), JSON.stringify(headers)).toBe(403);
  expect((await box.state()).on).toBe(true);
  for (const headers of [{ origin: `http://${host}` }, { host: `localhost:${port}` }, { host: 'wall.example' }]) {
    expect(await statusWith(headers), JSON.stringify(headers)).toBe(200);
  }
  expect(await statusWith({ 'x-forwarded-for': '192.0.2.1' })).toBe(401);
});

test('a port that is taken is named', async () => {
  const { port } = new URL((await startBox({ show: SMALL_SHOW })).url);
  const { code, stderr } = await run('--port', port);
  expect([code, stderr.trim()]).toEqual([1, expect.stringMatching(`^port ${port} is in use .*--port$`)]);
});

test('the declarations have the defaults that a show gets', async () => {
  const box = await startBox({ show: SMALL_SHOW, args: ['-m'] });
  const { effects, settings } = await getJson(box, '/api/declarations');
  await box.request('PUT', '/api/show', {
    ...SMALL_SHOW,
    scenes: effects.map(({ id }) => ({ picture: { effect: id } })),
  });
  const { scenes } = await getJson(box, '/api/show');
  for (const [index, { schema }] of effects.entries()) {
    for (const [key, { type, default: initial }] of Object.entries(schema.properties)) {
      if (type !== 'object') expect(initial, key).toEqual(scenes[index].picture[key]);
    }
  }
  expect(Object.keys(settings.properties)).not.toContain('password');
  expect(await getJson(box, '/api/session')).toMatchObject({ access: 'full', showMode: true });
});

test('a thumbnail shows its scene, follows its files and opens no camera', async () => {
  let calls = 0;
  const camera = createServer((socket) => socket.destroy(void calls++)).listen(0, '127.0.0.1');
  await new Promise((resolve) => camera.on('listening', resolve).unref());
  const watched = { effect: 'camera', device: `http://127.0.0.1:${camera.address().port}/` };
  const scenes = [
    colorScene('A/B?', '#00ff00'),
    { name: 'Logo', picture: { effect: 'image', file: 'logo.png' } },
    { name: 'Door', picture: { mix: 'progressive', a: watched, b: { effect: 'color', color: '#0000ff' } } },
  ];
  const box = await startBox({ show: { matrix: { width: 192, height: 96 }, scenes } });
  const fetchOf = (scene, headers) =>
    box.request('GET', `/api/thumbnail?${new URLSearchParams({ scene })}`, undefined, headers);
  const middleOf = async (response) => {
    const { data, info } = await sharp(await response.arrayBuffer())
      .raw()
      .toBuffer({ resolveWithObject: true });
    expect([info.width, info.height]).toEqual([96, 48]);
    return data.toString('hex', (24 * 96 + 48) * 3, (24 * 96 + 49) * 3);
  };
  expect(await middleOf(await fetchOf('A/B?'))).toBe('00ff00');
  expect(await middleOf(await fetchOf('Door'))).toBe('0000ff');
  expect(calls).toBe(0);

  const before = await fetchOf('Logo');
  // Without a Cache-Control of its own, fetch adds one that asks for a fresh copy.
  const known = { 'if-none-match': before.headers.get('etag'), 'cache-control': 'max-age=0' };
  expect(await middleOf(before)).toBe('000000');
  expect((await fetchOf('Logo', known)).status).toBe(304);
  const logo = await sharp({ create: { width: 192, height: 96, channels: 3, background: '#ff0000' } })
    .png()
    .toBuffer();
  await box.request('PUT', '/api/files/logo.png', logo);
  expect(await middleOf(await fetchOf('Logo', known))).toBe('ff0000');
});

test('the editors get the faults of a script, however it was saved, and the fonts', async () => {
  const box = await startBox({ show: SMALL_SHOW });
  const script = Buffer.from('\ufeffconfig Speed = 3\r\n:render\r\n  wrong 1, 2\r\nend\r\n', 'utf16le');
  expect(await answerOf(box.request('POST', '/api/script/check', script))).toMatchObject({
    faults: [{ line: 3, severity: 'error' }],
    config: [{ name: 'speed', value: 3 }],
  });
  await box.request('PUT', '/api/files/Mine.ttf', '');
  expect(await getJson(box, '/api/fonts')).toContain('Mine.ttf');
});
