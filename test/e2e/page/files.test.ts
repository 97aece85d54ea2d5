import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { getJson, SMALL_SHOW } from '../../support/api.ts';
import { button, field, hasBrowser, openPage, PHONE } from '../../support/browser.ts';
import { tempDir } from '../../support/temp.ts';
import { startBox, writeTemp } from '../../support/wallflower.ts';

const OTHER_SHOW = {
  matrix: { width: 9, height: 9 },
  scenes: [{ name: '<i>Logo</i>', picture: { effect: 'image', file: 'logo.png' } }],
};

async function choose(page, name, ...paths) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, name).click()]);
  await chooser.setFiles(paths);
}

/** Returns the folder `top`, which holds `files`. */
function writeFolder(top, files) {
  const folder = join(tempDir(), top);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return folder;
}

const GREEN_DOT = ':render\npset 0, 0, 0, 255, 0\nend';
const scriptShow = (file) => ({ ...SMALL_SHOW, scenes: [{ name: 'Dot', picture: { effect: 'script', file } }] });
const firstPixel = async (box) => (await box.frame()).toString('hex', 0, 3);

async function uploadsOf(box) {
  const { files } = await getJson(box, '/api/files');
  return files.filter(({ place }) => place === 'uploaded').map(({ name }) => name);
}

const press = (page, name) => button(page.getByRole('dialog'), name).click();

describe.runIf(hasBrowser())('the Files page', () => {
  test('refuses a wrong show, opens a right one, takes its missing file and undoes', async () => {
    const box = await startBox({ show: SMALL_SHOW });
    const page = await openPage(box, '#/files', PHONE);
    await choose(page, 'Open a show', writeTemp('settings.json', { id: 'lobby' }));
    await press(page, 'Replace');
    await page.getByRole('alert').getByText('matrix').waitFor();
    await press(page, 'Cancel');

    await choose(page, 'Open a show', writeTemp('other.json', OTHER_SHOW));
    await press(page, 'Replace');
    await field(page, 'Files to upload').getByText('The image of “<i>Logo</i>”').waitFor();
    await press(page, 'Close');
    await field(page, 'Missing files').waitFor();
    await choose(page, 'Upload files', writeTemp('big.jns', ' '.repeat(2 ** 20 + 1)), writeTemp('Logo.png', 'image'));
    await page.getByText('big.jns was not uploaded: the script is larger than the limit of 1 MB').waitFor();
    await field(page, 'Missing files').waitFor({ state: 'detached' });
    expect(readFileSync(join(box.data, 'files/Logo.png'), 'utf8')).toBe('image');

    await button(page, 'Delete Logo.png').click();
    await page.getByText('It is used by the scene “<i>Logo</i>”').waitFor();
    await press(page, 'Delete');
    await field(page, 'Missing files').waitFor();
    await button(page, 'Undo the last replacement').click();
    await press(page, 'Undo');
    await expect.poll(async () => (await box.frame()).toString('hex')).toBe('ff0000'.repeat(8));
  });

  test('takes a whole Jinx! folder, asks which of its shows to open, and plays it with its files', async () => {
    const box = await startBox({ show: SMALL_SHOW });
    const page = await openPage(box, '#/files');
    const folder = writeFolder('Jinx', {
      'bar.json': OTHER_SHOW,
      'shows/club.json': scriptShow('.\\scripts\\dot.jns'),
      'scripts/dot.jns': GREEN_DOT,
      'scripts/Thumbs.db': '',
      'jinx.exe': '',
    });
    await choose(page, 'Upload a folder', folder);
    await page.getByRole('dialog').waitFor();
    expect(await uploadsOf(box)).toEqual(['scripts/dot.jns']);
    await field(page, 'Which show').selectOption({ label: 'Jinx/shows/club.json' });
    await press(page, 'Replace');
    await page.getByText('Everything carried over, and no file is missing').waitFor();
    await expect.poll(() => firstPixel(box)).toBe('00ff00');
  });

  test('takes a dropped folder, and puts a missing file where the show finds it', async () => {
    const box = await startBox({ show: scriptShow('D:\\Wand\\Grün.jns') });
    const page = await openPage(box, '#/files');
    await field(page, 'Missing files').waitFor();
    const folder = writeFolder('Stick', { 'notes/song.txt': 'Hello', 'old/grün.jns': GREEN_DOT });
    const input = await page.context().newCDPSession(page);
    const data = { items: [], files: [folder, writeTemp('loose.txt', 'Hello')], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await input.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
    expect(await page.locator('.toast').textContent()).toBe('3 files uploaded');
    await expect.poll(() => firstPixel(box)).toBe('00ff00');
    expect(await uploadsOf(box)).toEqual(['grün.jns', 'loose.txt', 'Stick/notes/song.txt']);
  });

  test('downloads a backup, adds scenes, and restores the backup', async () => {
    const box = await startBox({ show: SMALL_SHOW });
    await box.request('PUT', '/api/files/slides/1.png', 'one');
    const page = await openPage(box, '#/files');
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download a backup').click()]);
    const backup = writeTemp(download.suggestedFilename(), readFileSync(await download.path()));

    await choose(page, 'Open a show', writeTemp('other.json', OTHER_SHOW));
    await field(page, 'What to do').selectOption('Add its scenes and chases');
    await press(page, 'Add');
    await press(page, 'Close');
    await page.getByText('4 × 2 pixels, 3 scenes').waitFor();
    await button(page, 'Delete slides/').click();
    await press(page, 'Delete');
    await button(page, 'Delete slides/').waitFor({ state: 'detached' });

    await choose(page, 'Restore a backup', backup);
    await press(page, 'Restore');
    await page.getByText('Everything carried over').waitFor();
    expect((await getJson(box, '/api/show')).scenes).toHaveLength(2);
    expect(readFileSync(join(box.data, 'files/slides/1.png'), 'utf8')).toBe('one');
  });
});
