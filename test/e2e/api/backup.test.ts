import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { ZipFile } from 'yazl';
import { answerOf, getJson, SMALL_SHOW } from '../../support/api.ts';
import { hasPrograms } from '../../support/peers.ts';
import { tempDir } from '../../support/temp.ts';
import { startBox, writeTemp } from '../../support/wallflower.ts';

const LABEL = '{"format": "wallflower-backup", "version": 1}';
const OTHER_SHOW = '{"matrix": {"width": 9, "height": 9}}';

function zipOf(entries) {
  const zip = new ZipFile();
  for (const [name, content] of Object.entries(entries)) zip.addBuffer(Buffer.from(content), name, { compress: false });
  zip.end();
  return buffer(zip.outputStream);
}

const patched = (zip, from, to) => Buffer.from(zip.toString('latin1').replaceAll(from, to), 'latin1');
const python = (...args) => execFileSync('python3', ['-m', 'zipfile', ...args]);

describe.runIf(hasPrograms('python3'))('a backup', () => {
  test('takes the show and its files to another box, also when it was unpacked and zipped again', async () => {
    const home = tempDir();
    writeTemp('Logo.png', 'beside', home);
    writeTemp('holiday.png', 'not in the show', home);
    const show = {
      ...SMALL_SHOW,
      scenes: [...SMALL_SHOW.scenes, { picture: { effect: 'image', file: 'C:\\x\\logo.png' } }],
    };
    const first = await startBox({ show: writeTemp('show.json', show, home) });
    await first.request('PUT', '/api/files/slides/Grüße.txt', 'hello');
    await first.request('PUT', '/api/files/empty.txt', '');
    const zip = Buffer.from(await (await first.request('GET', '/api/backup')).arrayBuffer());

    const unpacked = join(tempDir(), 'My backup');
    python('-e', writeTemp('backup.zip', zip), unpacked);
    expect(JSON.parse(readFileSync(join(unpacked, 'backup.json')))).toMatchObject(JSON.parse(LABEL));
    writeTemp('.DS_Store', '', join(unpacked, 'files'));
    python('-c', `${unpacked}.zip`, unpacked);

    const second = await startBox({ show: JSON.parse(OTHER_SHOW) });
    await second.request('PUT', '/api/files/logo.png', 'mine');
    expect(await answerOf(second.request('POST', '/api/restore', zip))).toMatchObject({
      status: 200,
      missing: [],
      notes: ["logo.png differed from the backup's, and is kept as logo (before restore).png"],
    });
    expect(await getJson(second, '/api/show')).toEqual(await getJson(first, '/api/show'));
    await second.request('POST', '/api/show/undo');
    expect((await getJson(second, '/api/show')).matrix.width).toBe(9);

    const again = await answerOf(second.request('POST', '/api/restore', readFileSync(`${unpacked}.zip`)));
    expect(again).toMatchObject({ status: 200, notes: [] });
    const folder = join(second.data, 'files');
    const names = readdirSync(folder, { recursive: true }).filter((name) => name !== 'slides');
    expect(Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]))).toEqual({
      'logo.png': 'beside',
      'logo (before restore).png': 'mine',
      'slides/Grüße.txt': 'hello',
      'empty.txt': '',
    });
  });
});

test('a wrong zip changes nothing', async () => {
  const box = await startBox({ show: SMALL_SHOW });
  await box.request('PUT', '/api/files/taken/a.txt', 'mine');
  const good = { 'backup.json': LABEL, 'show.json': OTHER_SHOW, 'files/first.txt': 'content' };
  const cases = [
    [Buffer.from(OTHER_SHOW), /no zip file/],
    [(await zipOf(good)).subarray(0, 200), /only a part/],
    [await zipOf({ 'show.json': OTHER_SHOW }), /no backup.json/],
    [await zipOf({ ...good, 'backup.json': '{"format": "other", "version": 1}' }), /lacks the format/],
    [await zipOf({ ...good, 'backup.json': LABEL.replace('1', '2') }), /version 2 .* newer/],
    [await zipOf({ 'backup.json': LABEL }), /no show.json/],
    [await zipOf({ ...good, 'show.json': '{}' }), /show.json: matrix/],
    [patched(await zipOf(good), 'content', 'cOntent'), /first.txt in the zip is damaged/],
    [patched(await zipOf({ ...good, 'files/up/up/x': '' }), 'up/up', '../..'), /files\/\.\.\/\.\.\/x/],
    [await zipOf({ ...good, 'files/big.jns': ' '.repeat(2 ** 20 + 1) }), /big.jns: .*1 MB/],
    [await zipOf({ ...good, 'files/first.txt/b': '' }), /also a file/],
    [await zipOf({ ...good, 'files/First.txt': '' }), /only in letter case/],
    [await zipOf({ ...good, 'files/taken': '' }), /taken is a folder/],
  ];
  for (const [zip, error] of cases) {
    const answer = await answerOf(box.request('POST', '/api/restore', zip));
    expect([Math.floor(answer.status / 100), answer.error]).toEqual([4, expect.stringMatching(error)]);
  }
  expect((await getJson(box, '/api/show')).matrix.width).toBe(4);
  expect(readdirSync(join(box.data, 'files'))).toEqual(['taken']);
  expect(await getJson(box, '/api/show/undo')).toBeNull();
  expect((await box.request('POST', '/api/restore', await zipOf(good))).status).toBe(200);
});
