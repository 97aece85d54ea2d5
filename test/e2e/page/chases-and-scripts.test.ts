import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { button, field, hasBrowser } from '../../support/browser.ts';
import { dialog, finish, openWall, shelved } from './wall.ts';

describe.runIf(hasBrowser())('the chase editor', () => {
  test('a chase is built with 0,5 and 0.5, and plays', async () => {
    const { page, node, stored } = await openWall('#/chases');
    await button(page, 'Make a chase').click();
    await field(page, 'Name').fill('Evening');
    await button(page, 'Add a step').click();
    await field(page, 'Duration (s)').fill('');
    await field(page, 'Duration (s)').pressSequentially('0,5');
    await page.getByText('must last at least 2 seconds').waitFor();
    await button(page, 'Add a step').click();
    await field(page, 'Fade (s)').fill('0.5');
    await field(page, 'Duration (s)').fill('ten');
    await page.getByText(/^Enter a number from 0/).waitFor();
    await button(page, 'Save').click();
    await field(page, 'Duration (s)').fill('600');
    expect((await stored()).chases).toEqual([]);

    await button(page, 'Add a step').click();
    await field(page, 'Type').selectOption({ label: 'Strobe' });
    await field(page, 'Strobe').fill('0');
    await field(page, 'Duration (s)').fill('0');
    await button(page, 'Move step up').click();
    await button(page, 'Save and play').click();
    await expect.poll(() => node.led(0)).toBe('0000ff');
    const steps = [
      { scene: 'Red', fade: 0, seconds: 0.5 },
      { strobe: 0, seconds: 0 },
      { scene: 'Blue', fade: 0.5, seconds: 600 },
    ];
    expect((await stored()).chases).toEqual([{ name: 'Evening', loop: true, steps }]);

    await page.getByRole('button', { name: /^1 Red/ }).click();
    await button(page, 'Try it').click();
    await expect.poll(() => node.led(0)).toBe('ff0000');
    await button(page, 'Delete chase').click();
    await finish(dialog(page, 'Delete the chase'), 'Delete');
    await expect.poll(async () => (await stored()).chases).toEqual([]);
  });

  test('a random step can be tried, and a double click in the list starts a chase', async () => {
    const chases = [
      { name: 'Lucky', steps: [{ random: true, seconds: 600 }] },
      { name: 'Night', steps: [{ scene: 'Blue', seconds: 600 }] },
    ];
    const { page, box } = await openWall('#/chases', { show: { chases } });
    await page.getByRole('button', { name: /^1 Random scene/ }).click();
    for (const scene of ['Blue', 'Red']) {
      await Promise.all([page.waitForResponse('**/api/command'), button(page, 'Try it').click()]);
      await expect.poll(box.state).toMatchObject({ scene, chase: null });
    }
    await shelved(page, 'Night').dblclick();
    await expect.poll(box.state).toMatchObject({ scene: 'Blue', chase: 'Night' });
  });
});

describe.runIf(hasBrowser())('the script editor', () => {
  test('a fault is marked on its line, and the mended script plays', async () => {
    const { page, node, box } = await openWall('#/scripts');
    const editor = page.getByRole('textbox', { name: 'Script text' });
    await button(page, 'New script').click();
    await field(page, 'File name').fill('grün #1');
    await finish(dialog(page, 'New script'), 'Create');
    await editor.getByText('A dot that crosses').waitFor();
    await page.getByRole('heading', { name: 'No faults' }).waitFor();

    await editor.fill(':render\npset 1, 0, 0\nend');
    await page.getByRole('button', { name: /^Line 2: pset has 3 of its 5 arguments/ }).waitFor();
    await expect
      .poll(async () => (await page.locator('.cm-lintRange-error').allTextContents()).join(''))
      .toBe('pset 1, 0, 0');
    await editor.fill(':render\npset 1, 0, 0, 200, 0\nend');
    await page.keyboard.press('Control+Enter');
    await expect.poll(() => [node.led(0), node.led(1)]).toEqual(['000000', '00c800']);
    expect(readFileSync(join(box.data, 'files', 'grün #1.jns'), 'utf8')).toBe(':render\npset 1, 0, 0, 200, 0\nend');
  });

  test('a script from Windows opens as text, and a change from elsewhere is not overwritten unasked', async () => {
    const { page, box } = await openWall('#/scripts');
    const editor = page.getByRole('textbox', { name: 'Script text' });
    const upload = (text, encoding) => box.request('PUT', '/api/files/old.jns', Buffer.from(text, encoding));
    await upload('# Grüße\r\n:render\r\nend\r\n', 'latin1');
    await shelved(page, 'old.jns').click();
    await editor.getByText('# Grüße').waitFor();
    expect(await button(page, 'Save').isDisabled()).toBe(true);
    await upload('\ufeff# Second\r\n:render\r\nend\r\n', 'utf16le');
    await editor.getByText('# Second').waitFor();

    await editor.fill('# Mine');
    await upload('# Theirs', 'utf8');
    await page.keyboard.press('Control+s');
    await finish(dialog(page, 'Changed elsewhere'), 'Cancel');
    expect(readFileSync(join(box.data, 'files', 'old.jns'), 'utf8')).toBe('# Theirs');
    expect(await editor.textContent()).toBe('# Mine');
  });
});
