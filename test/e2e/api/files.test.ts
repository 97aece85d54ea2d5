import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { answerOf, getJson, SMALL_SHOW, sendRaw } from '../../support/api.ts';
import { available } from '../../support/peers.ts';
import { tempDir } from '../../support/temp.ts';
import { startBox, writeTemp } from '../../support/wallflower.ts';

const uploadsOf = async (box) => (await getJson(box, '/api/files')).files.filter(({ place }) => place === 'uploaded');
const textOf = async (box, path) => (await box.request('GET', path)).text();

test('a file goes up, comes back and is deleted, under any honest name', async () => {
  const box = await startBox({ show: SMALL_SHOW, data: join(tempDir(), '.local', 'data') });
  for (const name of ['Grüße 100% #1?.txt', 'slides/день 1.png', '<b>$(x).html', 'a..b']) {
    const path = `/api/files/${name.split('/').map(encodeURIComponent).join('/')}`;
    expect(await answerOf(box.request('PUT', path, name))).toMatchObject({ status: 200, name });
    expect(readFileSync(join(box.data, 'files', name), 'utf8')).toBe(name);
    const download = await box.request('GET', path);
    expect([await download.text(), download.headers.get('content-security-policy')]).toEqual([name, 'sandbox']);
    expect((await uploadsOf(box)).map((file) => file.name)).toEqual([name]);
    expect((await box.request('DELETE', path)).status).toBe(200);
    expect((await box.request('GET', path)).status).toBe(404);
    expect((await box.request('DELETE', path)).status).toBe(404);
  }
  await box.request('PUT', '/api/files/slides/1.png', '');
  expect((await box.request('DELETE', '/api/files/slides')).status).toBe(409);
  expect((await box.request('DELETE', '/api/files/slides?folder')).status).toBe(200);
  expect(readdirSync(join(box.data, 'files'))).toEqual([]);

  await box.request('PUT', '/api/files/Snow.jns', '');
  await box.request('PUT', '/api/files/SNOW.JNS', Buffer.from('// Sch\xf6n\r\n', 'latin1'));
  expect(await uploadsOf(box)).toMatchObject([{ name: 'Snow.jns', kind: 'script', bytes: 10 }]);
  expect(await textOf(box, '/api/files/snow.jns?text')).toBe('// Schön\n');
});

test('no name leaves the folder', async () => {
  const box = await startBox({ show: SMALL_SHOW });
  mkdirSync(join(box.data, 'files'), { recursive: true });
  symlinkSync(box.data, join(box.data, 'files', 'link'));
  const settings = readFileSync(join(box.data, 'settings.json'), 'utf8');
  const names = ['../', '..%2f', '%2e%2e/', '..%5c', 'a/../../', `${encodeURIComponent(box.data)}/`, 'link/', '%00'];
  for (const name of names) {
    for (const method of ['GET', 'PUT', 'DELETE']) {
      const answer = await sendRaw(box, method, `/api/files/${name}settings.json`, {}, method === 'PUT' ? '{}' : '');
      expect([400, 409], `${method} ${name}`).toContain(answer.status);
    }
  }
  expect(readFileSync(join(box.data, 'settings.json'), 'utf8')).toBe(settings);
});

test('of the files beside a show, only media are seen, and an upload that they hide says so', async () => {
  const home = tempDir();
  writeTemp('notes.json', 'private', home);
  writeTemp('logo.png', 'beside', home);
  const box = await startBox({ show: writeTemp('show.json', SMALL_SHOW, home) });
  const { files } = await getJson(box, '/api/files');
  expect(files.filter(({ place }) => place === 'beside-show')).toMatchObject([{ name: 'logo.png' }]);
  expect((await box.request('GET', '/api/files/notes.json')).status).toBe(404);
  expect((await box.request('DELETE', '/api/files/logo.png')).status).toBe(409);
  expect((await answerOf(box.request('PUT', '/api/files/logo.png', 'new'))).note).toMatch(/beside the show plays/);
  expect(readFileSync(join(home, 'logo.png'), 'utf8')).toBe('beside');
});

test('an upload that breaks off, or is refused, leaves the old file', async () => {
  const box = await startBox({ show: SMALL_SHOW });
  const folder = join(box.data, 'files');
  await box.request('PUT', '/api/files/a.png', 'old');
  const begin = async () => {
    const upload = request(`${box.url}api/files/a.png`, { method: 'PUT', headers: { 'content-length': 1e6 } });
    upload.on('error', () => {}).write(Buffer.alloc(1000));
    await expect.poll(() => readdirSync(folder)).toHaveLength(2);
    return upload;
  };
  (await begin()).destroy();
  await expect.poll(() => readdirSync(folder)).toEqual(['a.png']);

  const huge = await sharp({ create: { width: 1, height: 1, channels: 3, background: '#000' } })
    .png()
    .toBuffer();
  huge.writeUInt32BE(10_000, 16);
  huge.writeUInt32BE(5001, 20);
  expect(await answerOf(box.request('PUT', '/api/files/a.png', huge))).toMatchObject({
    status: 413,
    error: expect.stringContaining('50 megapixels'),
  });

  await begin();
  await box.stop('SIGKILL');
  expect(await textOf(await startBox({ data: box.data }), '/api/files/a.png')).toBe('old');
  expect(readdirSync(folder)).toEqual(['a.png']);
});

describe.runIf(available('root, to mount a small disk', spawnSync('unshare', ['--mount', 'true']).status === 0))(
  'a small disk',
  () => {
    test('refuses what does not fit, and keeps room for the show', async () => {
      const data = tempDir();
      const prefix = ['unshare', '--mount', 'sh', '-c', 'mount -t tmpfs -o size=8m none "$0" && exec "$@"', data];
      const box = await startBox({ show: SMALL_SHOW, data, prefix });
      for (const headers of [{}, { 'transfer-encoding': 'chunked' }]) {
        const answer = await sendRaw(box, 'PUT', '/api/files/big.mp4', headers, Buffer.alloc(6 * 2 ** 20));
        expect(answer).toMatchObject({ status: 413, error: expect.stringContaining('free space') });
      }
      expect((await box.request('PUT', '/api/files/small.mp4', Buffer.alloc(3 * 2 ** 20))).status).toBe(200);
      expect((await box.request('PUT', '/api/show', SMALL_SHOW)).status).toBe(200);

      spawnSync('dd', ['if=/dev/zero', `of=/proc/${box.pid}/root${data}/ballast`, 'bs=1M', 'count=9']);
      const answer = await answerOf(
        box.request('PUT', '/api/show', { ...SMALL_SHOW, matrix: { width: 1, height: 1 } }),
      );
      expect(answer).toMatchObject({ status: 507, error: expect.stringContaining('disk is full') });
      expect((await getJson(box, '/api/show')).matrix.width).toBe(4);
    });
  },
);

test('a text file or show in a code page is read, with a note that names the guess', async () => {
  const box = await startBox({ show: SMALL_SHOW });
  const put = (path, text, encoding) => answerOf(box.request('PUT', path, iconv.encode(text, encoding)));
  expect((await put('/api/files/menu.txt', '欢迎光临', 'gbk')).note).toMatch(/^menu.txt .*Simplified Chinese/);
  expect(await (await box.request('GET', '/api/files/menu.txt?text')).text()).toBe('欢迎光临');
  expect((await put('/api/files/menu.txt', '欢迎光临', 'utf-8')).note).toBeUndefined();

  // The second byte of 表 is a backslash.
  const show = JSON.stringify({ ...SMALL_SHOW, scenes: [{ name: 'メニュー表' }] });
  expect((await put('/api/show?replace', show, 'shift_jis')).notes).toEqual([expect.stringContaining('Japanese')]);
  expect((await box.state()).scene).toBe('メニュー表');
});
