import { describe, expect, test } from 'vitest';
import { getJson, SMALL_SHOW, startRemoteBox } from '../../support/api.ts';
import { startNode } from '../../support/artnet-node.ts';
import { button, field, hasBrowser, openPage, PHONE } from '../../support/browser.ts';
import { hasOla, startOla } from '../../support/ola.ts';
import { hasPrograms } from '../../support/peers.ts';
import { dialog, finish, openWall } from './wall.ts';

describe.runIf(hasBrowser() && hasOla() && hasPrograms('socat'))('with OLA as the node', () => {
  const PASSWORD = 'on the ladder';

  async function logIn(box, address) {
    const page = await openPage(box, address, PHONE);
    await field(page, 'Password').fill(PASSWORD);
    await page.keyboard.press('Enter');
    return page;
  }

  test('a blank box lights a 32x32 wall within ten inputs, from a phone', async () => {
    const box = await startRemoteBox({ settings: { password: PASSWORD } });
    const ola = await startOla(box.network);
    await ola.patchInput('artnet', 0, 0);
    await ola.patchInput('artnet', 6, 1);
    const page = await logIn(box);

    await button(page, 'Set up the wall').tap();
    await field(page, 'Width').fill('32');
    await field(page, 'Height').fill('32');
    await field(page, 'Address').fill(box.network.peer.address);
    await field(page, 'Snake rows from the bottom left').tap();
    await field(page, 'Colour order').selectOption('GRB');
    await button(page, 'Light the wall').tap();

    // The cable starts at the blue corner, and its last LED, the fourth of universe 6, is the red one.
    await expect.poll(async () => (await ola.read(0)).slice(0, 3)).toEqual([0, 0, 255]);
    await expect.poll(async () => (await ola.read(6)).slice(9, 12)).toEqual([0, 255, 0]);
    await button(page, 'It looks right').tap();
    await page.getByRole('heading', { name: 'Show', exact: true }).waitFor();
    expect(await box.onBox('/api/state')).toMatchObject({ test: null, devices: [{ id: 'wall', status: 'ok' }] });
  });

  test('a scan finds the node, and adds it once', async () => {
    const box = await startRemoteBox({ show: SMALL_SHOW, settings: { password: PASSWORD } });
    const ola = await startOla(box.network);
    await ola.patchInput('artnet', 5);
    const page = await logIn(box, '#/devices');
    await button(page, 'Scan').tap();
    // OLA reports its unused ports as universe 0.
    await page.getByText('10.77.0.1 · universe 0 (0/0/0) · universe 5 (0/0/5)').waitFor();
    await button(page, 'Add').tap();
    await page.getByRole('button', { name: 'Added', disabled: true }).waitFor();
    expect((await box.onBox('/api/show')).devices).toMatchObject(
      [0, 5].map((universe) => ({ host: '10.77.0.1', universe })),
    );
  });
});

describe.runIf(hasBrowser())('Devices', () => {
  test('a device is added, offered a patch, renamed and removed', async () => {
    const { page, stored } = await openWall('#/devices');
    const second = await startNode();
    await button(page, 'Add a device').click();
    const form = dialog(page, 'Add a device');
    await field(form, 'Name').fill('WALL');
    await field(form, 'Address').fill('http://node');
    await field(form, 'First universe').fill('16');
    await form.getByText('In three parts: 0/1/0.').waitFor();
    await form.getByText('More options').click();
    await field(form, 'Port').fill(String(second.port));
    await button(form, 'Save').click();
    await form.getByText('The name "WALL" is taken').waitFor();
    await field(form, 'Name').fill('<b>side</b>');
    await button(form, 'Save').click();
    await form.getByText(/^Address: /).waitFor();
    await field(form, 'Address').fill('127.0.0.1');
    await finish(form, 'Save');
    await page.getByText('from universe 16 (0/1/0)').waitFor();

    await button(page, 'Patch <b>side</b>').click();
    await field(page, 'Width').fill('2');
    await finish(dialog(page, 'Fast patch'), 'Patch');
    await expect.poll(() => second.lit(16)).toEqual([0, 1, 2, 3]);

    await page.getByRole('link', { name: 'Devices' }).click();
    await page
      .getByRole('listitem')
      .filter({ hasText: 'side' })
      .getByText(/Sending · [1-9]\d* fps/)
      .waitFor();
    await button(page, 'Edit <b>side</b>').click();
    await field(page, 'Name').fill('side');
    await finish(dialog(page, 'Edit the device'), 'Save');
    expect((await stored()).patch.map(({ device }) => device)).toEqual(['wall', 'side']);

    await button(page, 'Remove side').click();
    await finish(dialog(page, 'Remove the device'), 'Remove');
    await expect.poll(stored).toMatchObject({ devices: [{ id: 'wall' }], patch: [{ device: 'wall' }] });
  });

  test('all nodes of a scan are added at once, under names of their own', async () => {
    const { page, node, stored } = await openWall('#/devices');
    const found = [0, 1, 2].map((universe) => ({
      name: 'Node',
      host: '127.0.0.1',
      devices: [{ type: 'artnet', host: '127.0.0.1', port: node.port, universe }],
    }));
    await page.route('**/api/scan', (route) => route.fulfill({ json: found }));
    await button(page, 'Scan').click();
    await button(page, 'Add all').click();
    await button(page, 'All added').waitFor();
    const devices = (await stored()).devices.map(({ id, universe }) => `${id}: ${universe}`);
    expect(devices).toEqual(['wall: 0', 'Node: 1', 'Node (2): 2']);
  });

  test('the matrix counts its pixels as they are typed, and the present levels go into the show', async () => {
    const { page, box, stored } = await openWall('#/devices');
    await box.command({ brightness: 90, gamma: 0.5, sceneFade: 2, output: false });
    await button(page, 'Start output').waitFor();
    await button(page, 'Edit the matrix').click();
    await field(page, 'Width').fill('600');
    await page.getByText('1,200 pixels, of 262,144 at most.').waitFor();
    await button(page, 'Take the present levels').click();
    await finish(dialog(page, 'Matrix'), 'Save');
    expect((await stored()).master).toMatchObject({ brightness: 90, gamma: 0.5, fade: 2, output: false });
  });

  test('a fault is shown with its cause', async () => {
    const { page, box } = await openWall('#/devices', {
      show: { devices: [{ id: 'wall', type: 'tpm2', path: '/dev/no-such-adapter' }] },
    });
    await expect.poll(async () => (await box.state()).devices[0].error).toContain('/dev/no-such-adapter');
    const { error } = (await box.state()).devices[0];
    await page.getByRole('listitem').getByText(`Fault · ${error}`).waitFor();
  });

  test('test patterns, the output switch and the matrix reach the node', async () => {
    const { page, node, box, stored } = await openWall('#/devices');
    await button(page, 'Green').click();
    await expect.poll(() => node.led(0)).toBe('00ff00');
    await page.getByRole('link', { name: 'Show' }).click();
    await page.getByText('The wall shows a test pattern.').waitFor();
    await button(page, 'End the test').click();
    await expect.poll(() => node.led(0)).toBe('ff0000');

    await page.getByRole('link', { name: 'Devices' }).click();
    await button(page, 'Edit the matrix').click();
    await field(page, 'Height').fill('3');
    await field(page, 'Frames per second').fill('12,5');
    await finish(dialog(page, 'Matrix'), 'Save');
    expect((await stored()).matrix).toMatchObject({ width: 4, height: 3, fps: 12.5 });
    await expect.poll(() => node.lit()).toHaveLength(12);

    await field(page, 'Send to the devices').click();
    await expect.poll(() => node.lit()).toEqual([]);
    await button(page, 'Start output').click();
    await expect.poll(() => node.lit()).toHaveLength(12);

    // Every driver that the box declares gets a form.
    await button(page, 'Add a device').click();
    for (const { label, schema } of (await getJson(box, '/api/declarations')).drivers) {
      await field(page, 'Type').selectOption({ label });
      await page.evaluate(() => new Promise(requestAnimationFrame));
      const shown = await dialog(page, 'Add a device').locator('label, legend').allTextContents();
      expect(shown, label).toEqual(expect.arrayContaining(Object.values(schema.properties).map(({ title }) => title)));
    }
  });

  test('setting up again asks before it replaces the devices', async () => {
    const { page, stored } = await openWall('#/setup');
    const before = await stored();
    await field(page, 'Address').fill('127.0.0.1');
    await button(page, 'Light the wall').click();
    await finish(dialog(page, 'Replace the devices'), 'Cancel');
    expect(await stored()).toEqual(before);
  });
});

test.runIf(hasBrowser())('a patch that a new matrix size left behind can be declared right', async () => {
  const { page, box, stored } = await openWall('#/devices', { show: { patch: [{ width: 4, height: 2 }] } });
  await box.request('PUT', '/api/show', { ...(await stored()), matrix: { width: 6, height: 3 } });
  await page.getByText('The patch was made for 4 × 2.').waitFor();
  await button(page, 'The patch is right').click();
  await page.getByText('was made for').waitFor({ state: 'detached' });
  expect([(await stored()).patchedFor, (await box.state()).devices[0].warnings]).toEqual([undefined, []]);
});
