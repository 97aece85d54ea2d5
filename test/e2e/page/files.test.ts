import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { getJson, SMALL_SHOW } from '../../support/api.ts';
import { button, field, hasBrowser, openPage, PHONE } from '../../support/browser.ts';
import { startBox, writeTemp } from '../../support/wallflower.ts';

const OTHER_SHOW = {
  matrix: { width: 9, height: 9 },
  scenes: [{ name: '<i>Logo</i>', picture: { effect: 'image', file: 'logo.png' } }],
};

async function choose(page, name, ...paths) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, name).click()]);
  await chooser.setFiles(paths);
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
