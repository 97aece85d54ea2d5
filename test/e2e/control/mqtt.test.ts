import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { SHOW } from '../../firmware/control/rig.ts';
import { createBroker, hasMosquitto } from '../../support/mosquitto.ts';
import { hasPrograms } from '../../support/peers.ts';
import { tempDir } from '../../support/temp.ts';
import { startBox, writeTemp } from '../../support/wallflower.ts';

const BASE = 'wallflower/lobby';
const CONFIG = 'homeassistant/device/lobby/config';

const start = (mqtt, more = {}) => startBox({ show: SHOW, settings: { id: 'lobby', mqtt, ...more } });
const online = (watcher) => expect.poll(() => watcher.last(`${BASE}/availability`)).toBe('online');
const problemsOf = async (box) => (await box.state()).problems.join('\n');

async function changeSettings(box, change) {
  const settings = await (await box.request('GET', '/api/settings')).json();
  change(settings);
  expect((await box.request('PUT', '/api/settings', settings)).status).toBe(200);
}

describe.runIf(hasMosquitto())('MQTT', () => {
  it('takes commands, plain values and groups, answers bad ones, and follows other inputs', async () => {
    const broker = await createBroker();
    const watcher = await broker.watch();
    const panel = { simulated: true, buttons: [{ name: 'Door', pin: 17, press: { scene: 'Red' } }] };
    const box = await start({ url: broker.url, groups: ['Ground floor'] }, { panel });
    const state = () => watcher.json(`${BASE}/state`);
    await online(watcher);

    await watcher.publish(`${BASE}/set`, '{"scene": 2, "strobe": 9}');
    await watcher.publish(`${BASE}/set/brightness`, '50%\0');
    await watcher.publish(`${BASE}/set/vars/text`, 'Grüße ✓');
    await watcher.publish('wallflower/group/Roof/set/strobe', '1');
    await watcher.publish('wallflower/group/Ground floor/set/on', 'OFF');
    await expect
      .poll(state)
      .toMatchObject({ scene: 'Green', strobe: 9, brightness: 128, on: false, vars: { text: 'Grüße ✓' } });

    await watcher.publish(`${BASE}/set`, '{"on": true, "scene": "Pink"}');
    await expect
      .poll(() => watcher.json(`${BASE}/error`))
      .toEqual({ topic: `${BASE}/set`, error: expect.stringContaining('no scene "Pink"') });
    await watcher.publish(`${BASE}/set/notify`, 'x'.repeat(70_000));
    await expect.poll(() => watcher.last(`${BASE}/error`)).toContain('limit of 64 KB');
    expect((await box.state()).on).toBe(false);

    await box.request('POST', '/api/panel', { button: 'Door', down: true });
    await expect.poll(state).toMatchObject({ scene: 'Red' });
    expect(watcher.json(`${BASE}/event`)).toEqual({ event_type: 'press', button: 'Door', pin: 17 });

    await Promise.all(
      Array.from({ length: 900 }, (_, count) => watcher.publish(`${BASE}/set/vars/count`, String(count), { qos: 0 })),
    );
    await expect.poll(() => state().vars.count).toBe('899');

    expect(await box.stop()).toBe(0);
    await expect.poll(() => watcher.last(`${BASE}/availability`)).toBe('offline');
  });

  it('starts without a broker, says all again to each new one, and leaves a will', async () => {
    const broker = await createBroker({ running: false });
    const box = await start({ url: broker.url });
    for (const scene of ['Green', 'Blue']) {
      await expect.poll(() => problemsOf(box)).toContain(`MQTT: ${broker.url} refuses the connection`);
      await box.command({ scene });
      await broker.start();
      await expect.poll(() => problemsOf(box)).toBe('');
      const watcher = await broker.watch();
      await online(watcher);
      expect([watcher.json(`${BASE}/state`).scene, watcher.json(CONFIG).device.name]).toEqual([scene, 'lobby']);
      await watcher.publish(`${BASE}/set/scene`, 'RED');
      await expect.poll(async () => (await box.state()).scene).toBe('Red');
      if (scene === 'Green') await broker.kill();
    }
    await box.stop('SIGKILL');
    const late = await broker.watch();
    await expect.poll(() => late.last(`${BASE}/availability`)).toBe('offline');
  });

  it('obeys retained commands only if allowed, and never a step', async () => {
    const broker = await createBroker();
    const watcher = await broker.watch();
    await watcher.publish(`${BASE}/set/brightness`, '9', { retain: true });
    await watcher.publish(`${BASE}/set/step`, 'next', { retain: true });
    const box = await start({ url: broker.url });
    await expect.poll(() => watcher.texts(`${BASE}/error`)).toHaveLength(2);
    expect(await box.state()).toMatchObject({ brightness: 255, scene: 'Red' });
    await changeSettings(box, (settings) => Object.assign(settings.mqtt, { allowRetained: true }));
    await expect.poll(() => watcher.last(`${BASE}/error`)).toContain('step or toggle');
    await expect.poll(box.state).toMatchObject({ brightness: 9, scene: 'Red' });
  });

  it('is a device of Home Assistant, by the topics that it announces', async () => {
    const broker = await createBroker();
    const watcher = await broker.watch();
    const box = await start({ url: broker.url });
    await online(watcher);
    const { light, chase, text } = watcher.json(CONFIG).components;
    expect([light.effect_list[2], chase.options]).toEqual(['Blue', ['No chase', 'Evening', 'Night']]);
    await watcher.publish(light.command_topic, '{"state": "ON", "brightness": 40, "effect": "Blue", "transition": 1}');
    await watcher.publish(text.command_topic, 'Open');
    await expect
      .poll(() => watcher.json(light.state_topic))
      .toMatchObject({ state: 'ON', brightness: 40, effect: 'Blue', text: 'Open' });
    await watcher.publish(chase.command_topic, 'Evening');
    await expect.poll(() => watcher.json(chase.state_topic).chase).toBe('Evening');

    await watcher.publish('homeassistant/status', 'online');
    await expect.poll(() => watcher.texts(CONFIG)).toHaveLength(2);
    await box.request('PUT', '/api/show', { ...SHOW, chases: [] });
    await expect.poll(() => watcher.json(CONFIG).components.chase.options).toEqual(['No chase']);
    await changeSettings(box, (settings) => Object.assign(settings, { id: 'hall' }));
    await expect.poll(() => watcher.last('wallflower/hall/availability')).toBe('online');
    expect([watcher.last(CONFIG), watcher.last(`${BASE}/state`)]).toEqual(['', '']);
  });

  it('names a wrong password without telling it, and connects with the right one', async () => {
    const password = `p:@/ä${'x'.repeat(70)}`;
    const broker = await createBroker({ users: { wall: password } });
    const box = await start({ url: `mqtt://wall:hunter2@127.0.0.1:${broker.port}` });
    await expect.poll(() => problemsOf(box)).toContain('refuses the user name or password');
    expect((await problemsOf(box)) + box.log()).not.toContain('hunter2');
    await changeSettings(box, (settings) =>
      Object.assign(settings.mqtt, { url: broker.url, username: 'wall', password }),
    );
    await online(await broker.watch({ username: 'wall', password }));
  });

  it.runIf(hasPrograms('openssl'))('checks the certificate of a broker, and shows its own', async () => {
    const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(tempDir(), name));
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
    const broker = await createBroker({
      config: [`cafile ${cert}`, `certfile ${cert}`, `keyfile ${key}`, 'require_certificate true'],
    });
    const box = await start({ url: `mqtts://127.0.0.1:${broker.port}` });
    await expect.poll(() => problemsOf(box)).toContain('has a certificate that is not trusted');
    await changeSettings(box, (settings) => Object.assign(settings.mqtt, { ca: 'ca.pem' }));
    await expect.poll(() => problemsOf(box)).toContain('mqtt.ca is neither PEM text nor a file');
    writeTemp('ca.pem', `\ufeff${readFileSync(cert, 'utf8').replaceAll('\n', '\r\n')}`, box.data);
    await changeSettings(box, (settings) =>
      Object.assign(settings.mqtt, { cert, key: readFileSync(key, 'utf8').replaceAll('\n', '') }),
    );
    const status = async () =>
      (await (await box.request('GET', '/api/inputs')).json()).find(({ id }) => id === 'mqtt').status;
    await expect.poll(status).toBe('ok');
  });
});
