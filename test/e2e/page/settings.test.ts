import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { getJson, SMALL_SHOW, startRemoteBox } from '../../support/api.ts';
import { button, field, hasBrowser, openPage, PHONE } from '../../support/browser.ts';
import { artDmx } from '../../support/dmx.ts';
import { hasNamespaces } from '../../support/netns.ts';
import { hasPrograms } from '../../support/peers.ts';
import { startBox } from '../../support/wallflower.ts';

const storedSettings = (box) => JSON.parse(readFileSync(join(box.data, 'settings.json')));

async function openSection(page, title) {
  const section = page.locator(`details[aria-label="${title}"]`);
  await section.getByRole('heading').click();
  return section;
}

describe.runIf(hasBrowser())('the Settings page', () => {
  test('keeps a secret, shows a fault at its field, and notices a change from elsewhere', async () => {
    const box = await startBox({ show: SMALL_SHOW, settings: { mqtt: { password: 'sesame' } } });
    const page = await openPage(box, '#/settings');
    const mqtt = await openSection(page, 'MQTT');
    expect(await field(mqtt, 'Password').inputValue()).toBe('********');
    await field(mqtt, 'Discovery prefix').fill('not/#');
    await button(mqtt, 'Save').click();
    await mqtt.locator('[aria-invalid=true]').waitFor();
    await field(mqtt, 'Discovery prefix').fill('home');
    await page.getByRole('link', { name: 'Files' }).click();
    await page.getByRole('link', { name: 'Settings' }).click();
    await mqtt.getByText('not saved yet').click();

    const settings = await getJson(box, '/api/settings');
    await box.request('PUT', '/api/settings', {
      ...settings,
      id: 'hall',
      mqtt: { ...settings.mqtt, username: 'other' },
    });
    await button(mqtt, 'Save').click();
    await button(page, 'Save mine anyway').click();
    await expect
      .poll(() => storedSettings(box))
      .toMatchObject({ id: 'hall', mqtt: { password: 'sesame', discoveryPrefix: 'home' } });
  });

  test('adds a schedule entry and a remote', async () => {
    const box = await startBox({ show: SMALL_SHOW });
    const page = await openPage(box, '#/settings', PHONE);
    const schedule = await openSection(page, 'Schedule');
    await button(schedule, 'Add to Schedule').click();
    await field(schedule, 'At').fill('7.30 pm');
    await field(schedule, 'Add').selectOption('Brightness');
    await field(schedule, 'Brightness').fill('40');
    await button(schedule, 'Save').click();
    await expect.poll(() => storedSettings(box).schedule).toMatchObject([{ at: '19:30', command: { brightness: 40 } }]);

    const remote = await openSection(page, 'Remote');
    await field(remote, 'This show has a remote').check();
    await field(remote, 'Listen to the remote').uncheck();
    await field(remote, 'First channel').fill('8');
    await button(remote, 'Save').click();
    await expect
      .poll(async () => (await getJson(box, '/api/show')).remote)
      .toMatchObject({ enabled: false, offset: 8 });
  });

  test.each(['Four', 'Seven'])('lists the channels that the remote obeys in the layout %s', async (layout) => {
    const desk = createSocket({ type: 'udp4', reuseAddr: true });
    onTestFinished(() => void desk.close());
    // The box shares the desk's port, on another address of loopback.
    await once(desk.bind(0, '127.0.0.2'), 'listening');
    const { port } = desk.address();
    const box = await startBox({ show: SMALL_SHOW });
    const remote = await openSection(await openPage(box, '#/settings'), 'Remote');
    await field(remote, 'This show has a remote').check();
    await field(remote, 'Protocol').selectOption('tpm2');
    await field(remote, 'Baud rate').waitFor();
    expect(await field(remote, 'Universe').count()).toBe(0);
    await field(remote, 'Protocol').selectOption('Art-Net');
    await field(remote, 'UDP port').fill(String(port));
    expect(await field(remote, 'Baud rate').count()).toBe(0);
    await field(remote, 'First channel').fill('10');
    await field(remote, 'Channel layout').selectOption(layout);
    await button(remote, 'Save').click();

    const values = { Scene: 2, 'Left scene': 2, Strobe: 77, Brightness: 99, Crossfader: 55, Mix: 21 };
    const controls = await remote.locator('dd').allTextContents();
    const levels = Buffer.alloc(32);
    for (const [index, channel] of (await remote.locator('dt').allTextContents()).entries())
      levels[channel.replace('DMX channel ', '') - 1] = values[controls[index]] ?? 0;
    const sendAndLook = () => {
      desk.send(artDmx(0, levels), port, '127.0.0.1');
      return box.state();
    };
    const mixer = layout === 'Seven' && { crossfader: 55, mix: 'linear' };
    await expect.poll(sendAndLook).toMatchObject({ scene: 'Blue', strobe: 77, brightness: 99, ...mixer });
  });

  test('works the simulated panel, by finger and by key', async () => {
    const buttons = [{ name: 'Next', pin: 17, press: { step: 'next' }, longPress: { on: 'toggle' } }];
    const panel = { simulated: true, buttons, display: {}, longPressMs: 2000 };
    const box = await startBox({ show: SMALL_SHOW, settings: { panel } });
    const page = await openPage(box, '#/settings');
    await openSection(page, 'Panel');
    const simulated = field(page, 'Simulated panel');
    await simulated.locator('svg path[d^="M"]').waitFor();
    await button(simulated, 'Next').click();
    await expect.poll(async () => (await box.state()).scene).toBe('Blue');
    await page.keyboard.down('Space');
    await expect.poll(async () => (await box.state()).on).toBe(false);
  });
});

describe.runIf(hasBrowser() && hasNamespaces() && hasPrograms('socat'))('a browser on another host', () => {
  test('sets the first password, makes a token, logs out and logs in', async () => {
    const box = await startRemoteBox({ show: SMALL_SHOW, uptimeSeconds: 60 });
    const page = await openPage(box, '#/settings', PHONE);
    await field(page, 'New password').fill('green wall');
    await field(page, 'The same again').fill('green ball');
    await button(page, 'Set the password').click();
    await page.getByText('The two passwords differ.').waitFor();
    await field(page, 'The same again').fill('green wall');
    await page.keyboard.press('Enter');

    await button(await openSection(page, 'API tokens'), 'New token').click();
    await field(page.getByRole('dialog'), 'Name').fill('Node-RED');
    await button(page, 'Make it').click();
    const authorization = `Bearer ${await page.locator('.token').textContent()}`;
    expect((await box.request('GET', '/api/state', undefined, { authorization })).status).toBe(200);
    await button(page, 'Close').click();

    await button(await openSection(page, 'Password'), 'Log out').click();
    await button(page, 'Log in').waitFor();
    await field(page, 'Password').fill('wrong wall');
    await button(page, 'Log in').click();
    await page.getByText('wrong password').waitFor();
    await field(page, 'Password').fill('green wall');
    await button(page, 'Log in').click();
    await page.getByRole('heading', { name: 'Settings' }).waitFor();
  });
});
