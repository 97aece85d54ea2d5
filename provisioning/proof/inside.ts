/** What is checked over SSH, once the show has been seen to start with no one logged in. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import type { Settings } from '../../firmware/box/settings.ts';
import type { Show } from '../../firmware/core/show.ts';
import type { State } from '../../firmware/core/state.ts';
import { CARD_BYTES } from './card.ts';
import type { Guest } from './guest.ts';
import { getJson, playingNumber, request } from './outside.ts';
import { eventually, passed } from './progress.ts';

export const WIFI = { name: 'Café; 2.4', password: 'wifi\\sécret #2', address: '192.168.77.2' };

const unit = (guest: Guest, property: string): Promise<string> =>
  guest.ssh(`systemctl show --value --property ${property} wallflower`);

export async function checkSystem(guest: Guest): Promise<void> {
  await eventually(guest, () => guest.ssh('true'));
  const state = await guest.ssh('systemctl is-system-running --wait || systemctl --failed --no-legend');
  assert.equal(state, 'running');
  assert.equal(await unit(guest, 'NRestarts'), '0');
  passed('SSH lets the key in, and no unit has failed');

  assert.equal(await guest.ssh('findmnt -n -O ro -t ext4,vfat -l -o TARGET'), '/\n/boot/firmware');
  const dataBytes = Number(await guest.ssh('df --output=size -B1 /var/lib/wallflower | tail -n 1'));
  assert.ok(dataBytes > CARD_BYTES / 2, `the data partition has only ${dataBytes} bytes`);
  passed(`root and boot are read-only, and the data has grown to ${Math.round(dataBytes / 2 ** 20)} MB`);

  assert.equal(await guest.ssh('cut -d: -f2 /etc/shadow | sort -u; find /etc/ssh -name "ssh_host_*"'), '*');
  await guest.ssh('findmnt /etc/machine-id');
  passed('the image holds no password, host key or machine id');

  assert.equal(await guest.ssh('cat /sys/class/watchdog/watchdog0/state'), 'active');
  assert.equal(await guest.ssh('ps -o user:20= -C node,MainThread | sort -u'), 'wallflower');
  passed('the hardware watchdog runs, and no part of Wallflower is root');

  assert.match(await guest.ssh("chrt --pid $(pgrep -f 'dist/[e]ngine.js')"), /SCHED_RR/);
  assert.equal(await guest.ssh('cat /proc/sys/net/ipv4/neigh/e*/base_reachable_time_ms'), '4000');
  passed('the engine runs in real time, and nodes are asked often whether they live');
}

export async function checkPackage(guest: Guest): Promise<void> {
  const addons = [
    'alsa-capture',
    'epoll',
    'i2c-bus',
    'rpi-ws281x-native',
    'serialport',
    'spi-device',
    'sharp',
    '@napi-rs/canvas',
  ];
  await guest.ssh(`cd /usr/lib/wallflower; ./node -e 'process.argv.slice(1).forEach(require)' ${addons.join(' ')}`);
  passed('every addon loads');
  const doctor = await guest.ssh('wallflower doctor || true');
  assert.doesNotMatch(doctor, /^FAULT/m);
  assert.match(doctor, /^ok +ffmpeg/m);
  passed('the doctor finds no fault');
}

export async function checkStripProcess(guest: Guest): Promise<void> {
  const show = await getJson<Show>('/api/show');
  const put = async (body: unknown): Promise<void> =>
    assert.equal((await request('/api/show', { method: 'PUT', body: JSON.stringify(body) })).status, 200);
  await put({
    ...show,
    devices: [...show.devices, { id: 'strip', type: 'ws281x', backend: 'native' }],
    patch: [...show.patch, { device: 'strip' }],
  });
  await eventually(guest, async () =>
    assert.match(String((await getJson<State>('/api/state')).devices[1]?.error), /does not know this board/),
  );
  await put(show);
  passed('the service reaches the WS281x process, whose addon runs as far as finding no Pi');
}

export async function checkHelpers(guest: Guest): Promise<void> {
  const settings = await getJson<Settings>('/api/settings');
  const send = async (method: string, path: string, body: unknown): Promise<void> =>
    assert.equal((await request(path, { method, body: JSON.stringify(body) })).status, 200);
  await send('PUT', '/api/settings', { ...settings, panel: { buttons: [{ pin: 5 }] } });
  await send('POST', '/api/command', { picture: { effect: 'text', text: 'HHHH', color: '#00ff00' } });
  await eventually(guest, async () => {
    const rgb = new Uint8Array(await (await request('/api/frame')).arrayBuffer());
    assert.ok(rgb.some((level) => level > 0) && rgb.every((level, index) => level === 0 || index % 3 === 1));
    assert.match(await guest.ssh('gpioinfo --chip 0 5'), /edges=both.*wallflower/);
    assert.deepEqual((await getJson<State>('/api/state')).problems, []);
  });
  await send('PUT', '/api/settings', settings);
  await send('POST', '/api/command', { scene: 1 });
  passed('in its sandbox the service draws text, and watches a pin through the character device');
}

export async function checkWatchdog(guest: Guest): Promise<void> {
  await guest.ssh(`kill -STOP ${await unit(guest, 'MainPID')}`);
  await eventually(guest, async () => assert.equal(await unit(guest, 'NRestarts'), '1'));
  assert.match(await guest.ssh('journalctl --unit wallflower'), /Watchdog timeout/);
  await eventually(guest, playingNumber);
  passed('a frozen service is restarted by its watchdog');
}

export async function checkWifi(guest: Guest, consoleLog: () => string): Promise<void> {
  await guest.ssh('cat >/tmp/radio.sh', readFileSync(new URL('radio.sh', import.meta.url)));
  const seen = await guest.ssh(`bash /tmp/radio.sh router '${WIFI.name}' '${WIFI.password}' ${WIFI.address}`);
  assert.deepEqual(seen.split(/\s*\n/), ['HTTP/1.1 200 OK', `lobby.local is ${WIFI.address}`]);
  passed('it joins the Wi-Fi of wallflower.txt with its fixed address, where the page and mDNS answer');
  await guest.ssh('systemd-run --quiet bash /tmp/radio.sh phone');
  guest.plugEthernet(false);
  await eventually(guest, async () => assert.match(consoleLog(), /phone: .*200 OK\s*, 1 DHCP server/));
  guest.plugEthernet(true);
  await eventually(guest, async () => assert.doesNotMatch(await guest.ssh('ip -4 address'), /10\.42\.0\.1/));
  passed('with no network its access point leads to the page, and it closes when Ethernet is back');
}

export async function checkUpdate(guest: Guest, deb: string): Promise<void> {
  const [number, pid] = [await eventually(guest, playingNumber), await unit(guest, 'MainPID')];
  await guest.ssh('cat >/data/new.deb; wallflower-update /data/new.deb; rm /data/new.deb', readFileSync(deb));
  assert.notEqual(await unit(guest, 'MainPID'), pid);
  assert.equal(await eventually(guest, playingNumber), number);
  await eventually(guest, async () => assert.equal((await request('/api/state')).status, 200));
  await guest.ssh('findmnt -O ro /; grep -x active /sys/class/watchdog/watchdog0/state');
  passed('an update keeps the show and the password, and leaves the root read-only and the watchdog on');
}

export async function checkRemoval(guest: Guest): Promise<void> {
  // As in wallflower-update, the watchdog must not bite while systemd reloads.
  const manager = 'org.freedesktop.systemd1 /org/freedesktop/systemd1 org.freedesktop.systemd1.Manager';
  await guest.ssh(`busctl set-property ${manager} RuntimeWatchdogUSec t 0`);
  await guest.ssh('mount -o remount,rw /; dpkg --purge wallflower');
  await guest.ssh('test ! -e /usr/lib/wallflower; test -s /var/lib/wallflower/show.json');
  assert.equal(await guest.ssh("find /etc/systemd -name wallflower.service -o -name '*ws281x*'"), '');
  await assert.rejects(playingNumber());
  passed('removing the package stops the show and keeps its data');
}
