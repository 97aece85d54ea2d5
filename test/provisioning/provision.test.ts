import { chownSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import sinon from 'sinon';
import { describe, expect, onTestFinished, test } from 'vitest';
import { SettingsStore } from '../../firmware/box/settings-store.ts';
import { SimulatedGpio } from '../../firmware/hal/gpio/simulated.ts';
import { ShowStore } from '../../firmware/show/store/show-store.ts';
import { provision } from '../../provisioning/boot/provision.ts';
import { isHeld, RESET_PIN, resetPassword } from '../../provisioning/boot/reset-button.ts';
import { verifyPassword } from '../../webconfig/server/access/password.ts';
import { tempDir } from '../support/temp.ts';

const OPTIONS = `
password = page-secret
host name = lobby
time zone = Europe/Berlin
wifi name = A;b
wifi password = wifi\\ secret
wifi country = de
ethernet address = 2.0.0.1/8
wifi address = 192.168.1.50/24
gateway = 192.168.1.1
mqtt broker = 127.0.0.1
mqtt user = wall
mqtt password = mqtt-secret
`;

const showNamed = (name) =>
  JSON.stringify({ format: 'wallflower-show', version: 1, matrix: { width: 4, height: 4 }, scenes: [{ name }] });

function newCard(files = {}) {
  const card = {
    bootDir: tempDir(),
    dataDir: tempDir(),
    systemDir: tempDir(),
    isDataKept: true,
    makeBootWritable: sinon.spy(),
    boot: (name) => readFileSync(join(card.bootDir, name), 'utf8'),
    system: (name) => readFileSync(join(card.systemDir, name), 'utf8'),
    settings: async () => (await SettingsStore.open(card.dataDir)).store,
    scene: async () => (await new ShowStore(card.dataDir).load()).value?.scenes[0].name,
    put(name, text) {
      mkdirSync(dirname(join(card.bootDir, name)), { recursive: true });
      writeFileSync(join(card.bootDir, name), text);
    },
    edit: (from, to) => card.put('wallflower.txt', card.boot('wallflower.txt').replace(from, to)),
  };
  for (const [name, text] of Object.entries(files)) card.put(name, text);
  return card;
}

async function provisioned() {
  const card = newCard({ 'wallflower.txt': OPTIONS });
  expect((await provision(card)).mistakes).toEqual([]);
  return card;
}

describe('wallflower.txt', () => {
  test('is applied, and no secret stays on the boot partition', async () => {
    const card = await provisioned();
    const { current } = await card.settings();
    expect(current).toMatchObject({
      timeZone: 'Europe/Berlin',
      mqtt: { url: 'mqtt://127.0.0.1', username: 'wall', password: 'mqtt-secret' },
    });
    expect(await verifyPassword('page-secret', current.password)).toBe(true);
    expect([card.system('hostname'), card.system('wifi-country')]).toEqual(['lobby\n', 'DE\n']);
    expect(card.system('network/wifi.nmconnection').split('\n')).toEqual(
      expect.arrayContaining(['ssid=65;59;98;', 'psk=wifi\\\\\\ssecret', 'gateway=192.168.1.1', 'dns=192.168.1.1;']),
    );
    expect(card.system('network/ethernet.nmconnection')).toMatch(/method=manual\naddress1=2.0.0.1\/8\n$/);
    expect(statSync(join(card.systemDir, 'network/wifi.nmconnection')).mode & 0o777).toBe(0o600);
    expect(card.boot('wallflower.txt') + card.boot('wallflower-report.txt')).not.toContain('secret');
    expect(card.system('applied.json')).not.toMatch(/(page|mqtt)-secret/);
  });

  test('the next boot writes nothing, and keeps what was changed on the page', async () => {
    const card = await provisioned();
    await (await card.settings()).update((settings) => ({ ...settings, timeZone: 'Asia/Tokyo' }));
    const paths = [
      join(card.dataDir, 'settings.json'),
      ...['applied.json', 'network/wifi.nmconnection'].map((name) => join(card.systemDir, name)),
    ];
    const stamps = () => paths.map((path) => statSync(path, { bigint: true }).mtimeNs);
    const before = stamps();
    card.makeBootWritable.resetHistory();
    expect((await provision(card)).mistakes).toEqual([]);
    expect([stamps(), card.makeBootWritable.called]).toEqual([before, false]);
    expect((await card.settings()).current.timeZone).toBe('Asia/Tokyo');
  });

  test('stars keep a password when another line changes; an emptied line is taken away', async () => {
    const card = await provisioned();
    card.edit('A;b', 'B');
    await provision(card);
    expect(card.system('network/wifi.nmconnection')).toMatch(/ssid=66;.*psk=wifi/s);
    card.edit(/^wifi .*/gm, '');
    await provision(card);
    expect(readdirSync(join(card.systemDir, 'network'))).toEqual([
      'access-point.nmconnection',
      'ethernet.nmconnection',
    ]);
  });

  test('a mistake is reported beside it and takes nothing away, and the other lines apply', async () => {
    const card = await provisioned();
    card.edit('wifi name', 'wify name');
    card.edit('lobby', 'foyer');
    await provision(card);
    expect(card.boot('wallflower-report.txt')).toMatch(/MISTAKES.*\r\n {2}wallflower.txt, line 5: the name before/);
    expect(card.system('network/wifi.nmconnection')).toContain('ssid=65;59;98;');
    expect(card.system('hostname')).toBe('foyer\n');
  });

  test('a gateway on no network of the box is a mistake', async () => {
    const { mistakes } = await provision(newCard({ 'wallflower.txt': 'ethernet address=2.0.0.1/8\ngateway=3.0.0.1' }));
    expect(mistakes).toEqual([expect.stringMatching(/^gateway: 3.0.0.1 is not on the network/)]);
  });

  test('after the data was lost, it asks for the passwords again', async () => {
    const { mistakes } = await provision({ ...(await provisioned()), dataDir: tempDir(), systemDir: tempDir() });
    expect(mistakes).toContain('wifi password: the box no longer has it; type it again');
  });

  test('secrets stay while they cannot be stored', async () => {
    const card = newCard({ 'wallflower.txt': OPTIONS });
    await provision({ ...card, isDataKept: false });
    const { mistakes } = await provision({ ...card, dataDir: join(card.dataDir, 'settings.json/x') });
    expect(mistakes).toEqual([expect.stringMatching(/^the settings could not be stored/)]);
    expect(card.boot('wallflower.txt')).toBe(OPTIONS);
  });

  test('is found under the name that Windows gives it', async () => {
    const card = newCard({ 'wallflower.txt': '', 'Wallflower.TXT.txt': 'host name = twice' });
    await provision(card);
    expect(card.system('hostname')).toBe('twice\n');
  });

  test('without it a card gets DHCP, an access point of its own, and no SSH', async () => {
    const cards = [newCard(), newCard(), newCard()];
    for (const card of cards) await provision(card);
    expect(cards[0].system('network/ethernet.nmconnection')).toContain('method=auto');
    expect(existsSync(join(cards[0].systemDir, 'authorized_keys'))).toBe(false);
    expect(new Set(cards.map((card) => card.system('network/access-point.nmconnection'))).size).toBeGreaterThan(1);
  });
});

describe('a dropped show', () => {
  test('is imported once with its files, and a newer one replaces and shelves it', async () => {
    const card = newCard({ 'Wall.JSON': showNamed('One'), '._Wall.JSON': 'x', 'Files/deep/snow.jns': ':render' });
    expect(await provision(card)).toMatchObject({ mistakes: [], imported: ['Files/deep/snow.jns', 'Wall.JSON'] });
    expect(await card.scene()).toBe('One');
    expect(readFileSync(join(card.dataDir, 'files/deep/snow.jns'), 'utf8')).toBe(':render');

    writeFileSync(join(card.dataDir, 'show.json'), showNamed('Edited'));
    await provision(card);
    expect(await card.scene()).toBe('Edited');

    card.put('next.json', showNamed('Two'));
    await provision(card);
    expect(await card.scene()).toBe('Two');
    expect((await new ShowStore(card.dataDir).lastShelved()).scenes[0].name).toBe('Edited');
  });

  test('that is broken, or one of several, is reported and changes nothing', async () => {
    const card = newCard({ 'a.json': '{"format": }', 'b.jnx': showNamed('B') });
    expect((await provision(card)).mistakes).toEqual([expect.stringMatching(/several new shows \(a.json, b.jnx\)/)]);
    rmSync(join(card.bootDir, 'b.jnx'));
    expect((await provision(card)).mistakes).toEqual([expect.stringMatching(/^a.json: line 1, column 12/)]);
    expect(await card.scene()).toBeUndefined();
  });

  test.runIf(process.geteuid?.() === 0)('belongs to the service, though root imported it', async () => {
    const card = newCard({ 'a.json': showNamed('A'), 'files/a.jns': '', 'wallflower.txt': 'time zone = UTC' });
    chownSync(card.dataDir, 4321, 4321);
    expect((await provision(card)).mistakes).toEqual([]);
    const owners = ['show.json', 'settings.json', 'files/a.jns'].map((name) => statSync(join(card.dataDir, name)).uid);
    expect(owners).toEqual([4321, 4321, 4321]);
  });
});

describe('the reset button', () => {
  test.each([
    [0, false],
    [9000, false],
    [10_000, true],
  ])('held for %d ms: %s', async (ms, held) => {
    const clock = sinon.useFakeTimers({ toFake: ['setTimeout'] });
    onTestFinished(() => clock.restore());
    const gpio = new SimulatedGpio();
    gpio.set(RESET_PIN, ms > 0 ? 0 : 1);
    const result = isHeld(gpio.watch(RESET_PIN, new AbortController().signal, () => {}));
    await clock.tickAsync(ms);
    gpio.set(RESET_PIN, 1);
    await clock.tickAsync(100);
    expect(await result).toBe(held);
  });

  test('removes the password and nothing else, and the stars do not bring it back', async () => {
    const card = await provisioned();
    const { password: _, ...rest } = (await card.settings()).current;
    await resetPassword(card.dataDir);
    await provision(card);
    expect((await card.settings()).current).toEqual(rest);
  });

  test('is ignored when the pin rests low', async () => {
    const card = await provisioned();
    const panel = { buttons: [{ pin: RESET_PIN, activeLow: false }] };
    await (await card.settings()).update((settings) => ({ ...settings, panel }));
    expect(await resetPassword(card.dataDir)).toBe(false);
    expect((await card.settings()).current.password).toBeDefined();
  });
});
