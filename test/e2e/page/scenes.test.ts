import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { getJson } from '../../support/api.ts';
import { button, field, hasBrowser, openPage } from '../../support/browser.ts';
import { available } from '../../support/peers.ts';
import { writeTemp } from '../../support/wallflower.ts';
import { BLUE, dialog, finish, openWall, pixelOf, RED, shelved } from './wall.ts';

const hasCapture = () => available('alsa-capture', existsSync('node_modules/alsa-capture/build/Release/capture.node'));
const part = (page, name) => page.getByRole('list', { name: 'Generators and mixers' }).getByRole('button', { name });

describe.runIf(hasBrowser())('the scene editor', () => {
  test('a mix with a region plays as it is built, and is stored only when it is saved', async () => {
    const { page, node, stored } = await openWall('#/scenes');
    await button(page, 'Copy').click();
    await button(page, 'Mix with another generator').click();
    await button(page, 'Paste').click();
    await field(page, 'Colour').fill('#00ff00');
    await field(page, 'Region').selectOption({ label: 'Right half' });
    await field(page, 'Height').fill('1');
    await part(page, 'Mixer').click();
    await field(page, 'Mix').selectOption({ label: 'Right overlay' });
    await expect.poll(() => [node.led(2), node.led(6)].join()).toMatch(/^00ff00,f[de]0000$/);
    await expect.poll(() => pixelOf(part(page, /Color Left/), 2, 0)).toBe('ff0000ff');
    await expect.poll(() => pixelOf(part(page, /Color Right/), 2, 0)).toBe('00ff00ff');
    expect((await stored()).scenes).toMatchObject([RED, BLUE]);

    await part(page, /Color Right/).click();
    await button(page, 'Keep this region').click();
    await field(page, 'Name').fill('Corner');
    await finish(dialog(page, 'Keep this region'), 'Keep');
    await button(page, 'Save as new').click();
    await field(page, 'Name').fill('Both');
    await finish(dialog(page, 'Save as a new scene'), 'Save');
    const region = { x: 2, y: 0, width: 2, height: 1 };
    const picture = { mix: 'right-overlay', a: RED.picture, b: { color: '#00ff00', region } };
    expect(await stored()).toMatchObject({ scenes: [RED, BLUE, { name: 'Both', picture }], regions: [region] });

    await part(page, /Color Left/).click();
    await button(page, 'Remove this part').click();
    await expect.poll(() => node.lit()).toEqual([2, 3]);
    await shelved(page, 'Blue').click();
    await finish(dialog(page, 'Unsaved changes'), 'Cancel');
    await button(page, 'Save').click();
    await expect.poll(async () => (await stored()).scenes[2].picture).toMatchObject(picture.b);
  });

  test('scenes are renamed, reordered and deleted, and chases follow', async () => {
    const chases = [{ name: 'Evening', steps: [{ scene: 'Red', seconds: 5 }] }];
    const { page, stored } = await openWall('#/scenes', { show: { chases } });
    const names = async () => (await stored()).scenes.map(({ name }) => name);
    await button(page, 'Rename scene').click();
    await field(page, 'Name').fill('blue');
    await page.keyboard.press('Enter');
    await page.getByText('The name "blue" is taken').waitFor();
    await field(page, 'Name').fill('<i>Rot</i> & 100%');
    await finish(dialog(page, 'Rename the scene'), 'Save');
    await page.getByRole('heading', { name: '<i>Rot</i> & 100%' }).waitFor();
    await button(page, 'Move scene down').click();
    await expect.poll(names).toEqual(['Blue', '<i>Rot</i> & 100%']);

    await button(page, 'Delete scene').click();
    await finish(dialog(page, 'Delete the scene'), 'Delete');
    await page.getByText('cannot be deleted while the chase "Evening" uses it').waitFor();
    await shelved(page, 'Blue').click();
    await page.getByRole('heading', { name: 'Blue' }).waitFor();
    await button(page, 'Delete scene').click();
    await finish(dialog(page, 'Delete the scene'), 'Delete');
    await expect.poll(names).toEqual(['<i>Rot</i> & 100%']);
  });

  test('every effect has a control for each of its parameters, and the box takes its defaults', async () => {
    const { page, box } = await openWall('#/scenes');
    const refusals = [];
    page.on('websocket', (socket) =>
      socket.on('framereceived', ({ payload }) => payload.includes('"type":"error"') && refusals.push(payload)),
    );
    await page.reload();
    // These would open the camera, the screen or the network of whoever runs the test.
    const { effects } = await getJson(box, '/api/declarations');
    for (const { label, schema } of effects.filter(({ id }) => !['camera', 'screen', 'network'].includes(id))) {
      await field(page, 'Effect').selectOption({ label });
      await part(page, label).waitFor();
      const shown = await page.getByRole('region', { name: 'Generator' }).locator('label, legend').allTextContents();
      const titles = Object.values(schema.properties ?? {}).map(({ title }) => title);
      expect(shown, label).toEqual(expect.arrayContaining(titles));
    }
    await button(page, 'Save').click();
    await page.getByText('"Red" is saved.').waitFor();
    expect(refusals).toEqual([]);
  });

  test("a double click on a fader's label brings back its default, and no other", async () => {
    const picture = { effect: 'image', brightness: 30, saturation: 150, gamma: 220 };
    const { page, stored } = await openWall('#/scenes', { show: { scenes: [{ name: 'Logo', picture }] } });
    await page.getByText('Brightness (%)', { exact: true }).dblclick();
    await page.getByText('Gamma (%)', { exact: true }).dblclick();
    await button(page, 'Save').click();
    await page.getByText('"Logo" is saved.').waitFor();
    expect((await stored()).scenes[0].picture).toMatchObject({ brightness: 100, saturation: 150, gamma: 100 });
  });

  test("a script's config lines become fields, also where Jinx! has stored them by position", async () => {
    const script = 'config Red = 1\nconfig green = 2\nconfig blue = 3\n:render\npset 0, 0, red, green, blue\nend';
    const scenes = [{ name: 'Dot', picture: { effect: 'script', file: 'C:\\Jinx\\scripts\\Dot.jns', config: [16] } }];
    const { page, box, node, stored } = await openWall('#/scenes', { show: { scenes } });
    await box.request('PUT', '/api/files/scripts/dot.jns', script);
    expect(await field(page, 'red').inputValue()).toBe('16');
    await field(page, 'blue').fill('32');
    await expect.poll(() => node.led(0)).toBe('100220');
    await button(page, 'Save').click();
    await expect.poll(async () => (await stored()).scenes[0].picture.config).toEqual({ red: 16, blue: 32 });
  });

  test.runIf(hasCapture())('an audio trigger shows the live level, and sets its effect off', async () => {
    // ALSA's file plugin stands in for a microphone that hears noise.
    const alsa = 'pcm.noise { type file; slave.pcm { type null }; file "/dev/null"; infile "/dev/urandom" }';
    const { page, node } = await openWall('#/scenes', {
      show: { scenes: [{ name: 'Flash', picture: { effect: 'strobe', on: 1, off: 25 } }] },
      settings: { audio: { device: 'noise' } },
      env: { ALSA_CONFIG_PATH: writeTemp('alsa.conf', alsa) },
    });
    await field(page, 'Follow the sound').check();
    await field(page, 'Sensitivity').fill('7000');
    await field(page, 'Threshold').fill('100');
    await expect.poll(() => field(page, 'Sound level').evaluate(({ value }) => value)).toBeGreaterThan(10);
    await expect.poll(() => node.led(0)).toBe('000000');
    await field(page, 'Threshold').fill('5');
    await page.locator('.level.above').waitFor();
    // Without the trigger it would flash for a single frame.
    await expect.poll(() => node.framesUnchanged() > 5 && node.led(0)).toBe('ffffff');
  });

  test('two pages stay in step, and neither overwrites the other unasked', async () => {
    const { page, box, node, stored } = await openWall('#/scenes');
    const other = await openPage(box, '#/scenes');
    await field(other, 'Colour').waitFor();
    await field(page, 'Colour').fill('#111111');
    await expect.poll(() => node.led(0)).toBe('111111');

    await shelved(other, 'Red').click();
    await page.getByText('The wall plays something else.').waitFor();
    await field(other, 'Colour').fill('#222222');
    await button(other, 'Save').click();
    await other.getByText('"Red" is saved.').waitFor();

    await button(page, 'Save').click();
    await finish(dialog(page, 'Changed elsewhere'), 'Cancel');
    expect((await stored()).scenes[0].picture.color).toBe('#222222');
    expect(await field(page, 'Colour').inputValue()).toBe('#111111');
    await button(page, 'Save').click();
    await finish(dialog(page, 'Changed elsewhere'), 'Save mine anyway');
    await expect.poll(() => field(other, 'Colour').inputValue()).toBe('#111111');
  });

  test('an edit that crosses another on its way keeps both', async () => {
    const { page, box, stored } = await openWall('#/scenes');
    await field(page, 'Colour').fill('#111111');
    const overtake = async (route) => {
      await box.request('PUT', '/api/show', { ...(await stored()), chases: [{ name: 'Quicker' }] });
      await route.continue();
    };
    await page.route('**/api/show', overtake, { times: 1 });
    await button(page, 'Save').click();
    await page.getByText('"Red" is saved.').waitFor();
    expect(await stored()).toMatchObject({
      scenes: [{ picture: { color: '#111111' } }, BLUE],
      chases: [{ name: 'Quicker' }],
    });
  });
});
