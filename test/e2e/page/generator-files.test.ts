import { describe, expect, test } from 'vitest';
import { button, field, hasBrowser } from '../../support/browser.ts';
import { writeTemp } from '../../support/wallflower.ts';
import { openWall } from './wall.ts';

const sceneOf = (picture) => ({ show: { scenes: [{ name: 'One', picture }] } });

async function upload(page, name, path) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, name).click()]);
  await chooser.setFiles(path);
}

describe.runIf(hasBrowser())("a generator's file", () => {
  test('a script is uploaded from its generator, and edited while its scene plays', async () => {
    const { page, node } = await openWall('#/scenes', sceneOf({ effect: 'script' }));
    await upload(page, 'Upload the script file', writeTemp('big.jns', ' '.repeat(2 ** 20 + 1)));
    await page.getByText('big.jns was not uploaded: the script is larger than the limit').waitFor();
    expect(await button(page, 'Edit the script').isDisabled()).toBe(true);

    await upload(page, 'Upload the script file', writeTemp('zebra.jns', ':render\npset 0, 0, 1, 2, 3\nend'));
    await expect.poll(() => node.led(0)).toBe('010203');
    await button(page, 'Edit the script').click();
    await page.getByRole('textbox', { name: 'Script text' }).fill(':render\npset 0, 0, 4, 5, 6\nend');
    await button(page, 'Save').click();
    await expect.poll(() => node.led(0)).toBe('040506');
    await page.getByRole('link', { name: 'Scenes' }).click();
    await page.getByRole('heading', { name: 'One (not saved)' }).waitFor();
  });

  test('a camera is chosen among those that are plugged in', async () => {
    const { page, box } = await openWall('#/scenes', sceneOf({ effect: 'camera' }));
    expect(await (await box.request('GET', '/api/cameras')).json()).toBeInstanceOf(Array);
    const path = '/dev/v4l/by-id/usb-Acme-video-index0';
    await page.route('**/api/cameras', (route) => route.fulfill({ json: [{ path, label: 'Acme' }] }));
    await button(page, 'Look again').click();
    await button(page, 'Acme').click();
    await expect.poll(async () => (await box.state()).problems.join()).toContain(path);
  });

  test('a restart runs :init again, in a stored scene and in a changed one', async () => {
    const { page, node, box } = await openWall('#/scenes', sceneOf({ effect: 'script', file: 'dice.jns' }));
    await box.request(
      'PUT',
      '/api/files/dice.jns',
      ':init\nr = rnd(254) + 1\ng = rnd(255)\nb = rnd(255)\nend\n:render\npset 0, 0, r, g, b\nend',
    );
    const seen = ['000000', undefined];
    const showsNewColor = async () => {
      await expect.poll(() => node.framesUnchanged() > 3 && !seen.includes(node.led(0))).toBe(true);
      seen.push(node.led(0));
    };
    await showsNewColor();
    await button(page, 'Restart the scene').click();
    await showsNewColor();
    expect((await box.state()).scene).toBe('One');

    await field(page, 'Speed').fill('20');
    await expect.poll(async () => (await box.state()).scene).toBe(null);
    expect(node.led(0)).toBe(seen.at(-1));
    await button(page, 'Restart the scene').click();
    await showsNewColor();
  });

  test('a recording tells the size that it was made at', async () => {
    const { page } = await openWall('#/scenes', sceneOf({ effect: 'player' }));
    await upload(page, 'Upload the recording file', 'test/fixtures/jnr/probe.jnr');
    await expect.poll(() => page.getByText(/^Recorded at/).textContent()).toBe('Recorded at 16 × 12 pixels.');
  });

  test('a video at its own frame rate has no speed to set', async () => {
    const { page } = await openWall('#/scenes', sceneOf({ effect: 'video' }));
    expect(await field(page, 'Speed').isDisabled()).toBe(true);
    await field(page, "The file's own frame rate").uncheck();
    await expect.poll(() => field(page, 'Speed').isDisabled()).toBe(false);
  });
});
