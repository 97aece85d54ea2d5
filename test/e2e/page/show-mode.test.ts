import { statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { colorScene, SMALL_SHOW, startRemoteBox } from '../../support/api.ts';
import { button, field, hasBrowser, openPage, PHONE } from '../../support/browser.ts';
import { hasNamespaces } from '../../support/netns.ts';
import { hasPrograms } from '../../support/peers.ts';
import { startBox } from '../../support/wallflower.ts';
import { BLUE, dialog, finish, openWall, pixelOf, RED } from './wall.ts';

const pressed = (page, name) => page.getByRole('button', { name, exact: true, pressed: true });

describe.runIf(hasBrowser())('Show mode', () => {
  test('buttons and faders reach the node, and the preview follows', async () => {
    const scenes = [RED, BLUE, { ...colorScene('Green', '#00ff00'), half: true }];
    const chases = [{ name: 'Evening', loop: true, steps: [{ scene: 'Red', seconds: 600 }] }];
    const { page, node, box } = await openWall('', {
      show: { scenes, chases, master: { autofade: 0.2 } },
      screen: PHONE,
    });
    await button(page, 'Blue').tap();
    await expect.poll(() => node.led(0)).toBe('0000ff');
    await expect.poll(() => pixelOf(page.getByRole('region', { name: 'Wall' }))).toBe('0000ffff');
    await expect
      .poll(() =>
        pressed(page, 'Blue')
          .locator('img')
          .evaluate((image) => image.naturalWidth),
      )
      .toBe(4);

    await button(page, 'Green on the right').tap();
    await button(page, 'Fade to the middle').tap();
    await expect.poll(() => node.led(0)).toMatch(/^00fff[de]$/);
    await field(page, 'Crossfader').fill('255');
    await expect.poll(() => node.led(0)).toBe('00ff00');
    await field(page, 'Brightness').fill('128');
    await expect.poll(() => node.led(0)).toBe('008000');
    await button(page, 'Blackout').tap();
    await expect.poll(() => node.led(0)).toBe('000000');
    await pressed(page, 'Blackout').tap();

    await button(page, 'Evening').tap();
    await expect.poll(() => node.led(0)).toBe('800000');
    await pressed(page, 'Evening').tap();
    await field(page, 'Gamma, as a number').fill('2,2');
    await field(page, 'Scene fade (s), as a number').fill('0.5');
    await field(page, 'Strobe pause').fill('90');
    await field(page, 'Mix').selectOption({ label: 'Linear' });
    await button(page, 'Strobe').tap();
    await expect.poll(box.state).toMatchObject({ chase: null, gamma: 2.2, sceneFade: 0.5, strobe: 90, mix: 'linear' });
  });

  test("a double click on a fader's label darkens the wall, and sets the gamma back", async () => {
    const { page, node, box } = await openWall('', { show: { master: { gamma: 2.2 } } });
    await page.getByText('Gamma', { exact: true }).dblclick();
    await expect.poll(box.state).toMatchObject({ gamma: 1, brightness: 255 });
    await expect.poll(() => node.led(0)).toBe('ff0000');
    await page.getByText('Brightness', { exact: true }).dblclick();
    await expect.poll(() => node.led(0)).toBe('000000');
    expect(await field(page, 'Brightness').inputValue()).toBe('0');
  });

  test('the buttons change their width and their height apart, and keep them', async () => {
    const { page } = await openWall('');
    const size = () => button(page, 'Blue').boundingBox();
    const usual = await size();
    await button(page, 'Taller buttons').click();
    await expect.poll(async () => (await size()).height).toBeGreaterThan(usual.height);
    expect((await size()).width).toBe(usual.width);
    for (let i = 0; i < 3; i++) await button(page, 'Lower buttons').click();
    await button(page, 'Wider buttons').click();
    await page.reload();
    expect(await size()).toMatchObject({ height: 44 });
    expect((await size()).width).toBeGreaterThan(usual.width);
    expect(await button(page, 'Lower buttons').isDisabled()).toBe(true);
  });

  test('it works by keyboard, with the function keys of Jinx!', async () => {
    const { page, node, box } = await openWall('', { args: ['-m'] });
    const press = (key) => page.keyboard.press(key);
    await button(page, 'Red').focus();
    expect(await page.getByRole('navigation').count()).toBe(0);
    await press('Tab');
    await press('Enter');
    await expect.poll(() => node.led(0)).toBe('0000ff');

    await press('F4');
    await field(page, 'File name').fill('evening');
    await press('Enter');
    await page.getByText('Recording to evening.jnr').waitFor();
    const { frames } = await box.state();
    await expect.poll(async () => (await box.state()).frames).toBeGreaterThan(frames + 3);
    await press('F4');
    await finish(dialog(page, 'Recorder'), 'Stop recording');
    await expect.poll(() => statSync(join(box.data, 'files', 'evening.jnr')).size).toBeGreaterThan(3 * 4 * 2 * 3);

    await press('F12');
    await page.getByText(/^\d+ fps$/).waitFor();
    await press('F11');
    await page.getByRole('navigation').waitFor();
    for (const [key, name] of Object.entries({ F2: 'Scenes', F3: 'Chases' })) {
      await press(key);
      await page.getByRole('heading', { name, level: 1 }).waitFor();
    }
    await expect.poll(() => page.title()).toMatch(/^\d+ fps · Chases · /);
    await press('F12');
    await expect.poll(() => page.title()).toMatch(/^Chases · /);
    await press('F1');
    await dialog(page, 'Help: Chases').waitFor();
    await press('Escape');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    const [popup] = await Promise.all([page.waitForEvent('popup'), press('F9')]);
    expect(new URL(popup.url()).pathname).toBe('/output');
    await Promise.all([popup.waitForEvent('close'), press('F9')]);
    const [second] = await Promise.all([page.waitForEvent('popup'), press('F9')]);
    await second.waitForLoadState();
    // The window is gone before the key is up again.
    await Promise.all([second.waitForEvent('close'), second.keyboard.press('F9').catch(() => {})]);
  });

  test('the page finds its way back after a restart, and takes over what has changed', async () => {
    const { page, box } = await openWall('');
    await pressed(page, 'Red').waitFor();
    await box.stop();
    await page.getByText('No connection to the box').waitFor();
    await button(page, 'Blue').click();
    await page.getByText('The box does not answer').waitFor();

    const show = { ...SMALL_SHOW, scenes: [colorScene('Green', '#00ff00')] };
    await startBox({ show, data: box.data, args: ['--port', new URL(box.url).port] });
    await pressed(page, 'Green').waitFor();
    await expect.poll(() => pixelOf(page.getByRole('region', { name: 'Wall' }))).toBe('00ff00ff');
    expect(await page.getByText('No connection to the box').count()).toBe(0);
  });

  test('among thousands of scenes one is found by its name, and plays without waiting for thumbnails', async () => {
    const scenes = [...Array.from({ length: 3000 }, (_, i) => colorScene(`Grey ${i}`, '#101010')), BLUE];
    const { page, node, box } = await openWall('', { show: { scenes } });
    const unanswered = [];
    await page.goto('about:blank');
    await page.route('**/api/thumbnail?*', (route) => void unanswered.push(route));
    await page.goto(box.url);
    await expect.poll(() => unanswered.length).toBeGreaterThan(0);
    await field(page, 'Find a scene').fill('bLu');
    await button(page, 'Blue').click();
    await expect.poll(() => node.led(0)).toBe('0000ff');
    // Six would take all of the browser's connections.
    expect(unanswered.length).toBeLessThan(6);
  });

  test('every view fits a phone, and each of its controls has a name', async () => {
    const page = await openPage(await startBox(), '', { ...PHONE, viewport: { width: 340, height: 700 } });
    const titles = ['Show', 'Scenes', 'Chases', 'Devices', 'Patch', 'Scripts', 'Files', 'Settings'];
    for (const [index, name] of titles.entries()) {
      if (index >= 4) await button(page, 'More').tap();
      await page.getByRole('navigation').getByRole('link', { name }).tap();
      await page.getByRole('heading', { name, level: 1 }).waitFor();
      const tree = await page.locator('body').ariaSnapshot();
      expect(tree, name).not.toMatch(/- (button|link|textbox|slider|checkbox|combobox|radio)( \[.*\])?(:.*)?$/m);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(340);
    }
  });

  test.runIf(hasNamespaces() && hasPrograms('socat'))('a guest gets show mode alone, until they log in', async () => {
    const settings = { password: 'behind the wall', web: { openShowMode: true } };
    const box = await startRemoteBox({ show: SMALL_SHOW, settings });
    const page = await openPage(box, '#/devices');
    await button(page, 'Blue').click();
    await expect.poll(() => pixelOf(page.getByRole('region', { name: 'Wall' }))).toBe('0000ffff');
    expect(await page.getByRole('navigation').count()).toBe(0);
    await button(page, 'Log in').click();
    await field(page, 'Password').fill(settings.password);
    await page.keyboard.press('Enter');
    await page.getByRole('link', { name: 'Scenes' }).click();
    expect(await field(page, 'Colour').inputValue()).toBe('#0000ff');
  });
});
