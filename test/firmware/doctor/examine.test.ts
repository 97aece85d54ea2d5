import { expect, test } from 'vitest';
import { parseSettings } from '../../../firmware/box/settings.ts';
import { examine } from '../../../firmware/doctor/examine.ts';
import { simulatedSystem } from '../../../firmware/hal/system/simulated.ts';
import { parseShow } from '../../../firmware/show/schema.ts';

const COMPATIBLE = '/proc/device-tree/compatible';
const CONFIG = '/boot/firmware/config.txt';
const THROTTLED = '/sys/devices/platform/soc/soc:firmware/get_throttled';

/** A Pi 4 as the image sets it up. */
const PI = {
  [COMPATIBLE]: 'raspberrypi,4-model-b\0brcm,bcm2711',
  [CONFIG]: 'gpio=5,6,16,17,22-27=ip,pu\ncore_freq=500',
  [THROTTLED]: '0',
  '/data/show.json': '',
  '/dev/i2c-1': '',
  '/dev/snd/pcmC1D0c': '',
  '/dev/spidev0.0': '',
  '/dev/ttyUSB0': '',
  '/dev/vcio': '',
  '/run/wallflower-ws281x.sock': '',
  '/sys/class/gpio/export': '',
};
const strip = (pin) => ({ id: `strip${pin}`, type: 'ws281x', pin });
const SERIAL = { id: 'uno', type: 'tpm2', path: '/dev/ttyUSB0' };

/** All but what is ok, a line each. A file that is `undefined` is taken off the Pi. */
async function troubles({
  files,
  show,
  devices = [],
  panel,
  programs = { 'ffmpeg -version': 'ffmpeg version 7' },
  ...machine
}) {
  const present = Object.entries({ ...PI, ...files }).filter(([, text]) => text !== undefined);
  const findings = await examine({
    system: simulatedSystem({ files: Object.fromEntries(present), programs, ...machine }),
    show: parseShow({ format: 'wallflower-show', version: 1, matrix: { width: 4, height: 4 }, devices, ...show }),
    panel: parseSettings({ panel }, 'id').panel,
    dataDir: '/data',
    pagePort: 80,
  });
  return findings
    .filter(({ level }) => level !== 'ok')
    .map(({ level, topic, text, remedy }) => `${level} ${topic}: ${text}. ${remedy}`);
}

test('a well set up Pi with everything attached has no trouble', async () => {
  const panel = { buttons: [{ pin: 4 }, { pin: 23 }], display: {} };
  expect(await troubles({ devices: [strip(18), strip(10), SERIAL], panel })).toEqual([]);
});

test('a running Wallflower may hold its port, and a redirected device needs none', async () => {
  const files = { '/proc/net/unix': `@wallflower-${'a'.repeat(64)}`, '/dev/ttyUSB0': undefined };
  const devices = [{ ...SERIAL, file: 'wall.out' }];
  expect(await troubles({ files, devices, faults: { 'tcp 80': 'EADDRINUSE' } })).toEqual([]);
});

test('with gpiod the panel needs the character device, and no pull-up in config.txt', async () => {
  const machine = {
    programs: { 'ffmpeg -version': 'ffmpeg version 7', 'gpiomon --version': 'gpiomon (libgpiod) v2.2.1' },
    panel: { buttons: [{ pin: 20 }] },
    files: { '/dev/gpiochip0': '', '/sys/class/gpio/export': undefined },
  };
  expect(await troubles(machine)).toEqual([]);
  expect(await troubles({ ...machine, faults: { '/dev/gpiochip0': 'EACCES' } })).toEqual([
    expect.stringMatching(/^fault permissions: the panel: .*adduser wallflower gpio/),
  ]);
});

const volt = { '/sys/class/hwmon/hwmon1/name': 'rpi_volt', '/sys/class/hwmon/hwmon1/in0_lcrit_alarm': '1' };
const video = { scenes: [{ name: 'Film', picture: { effect: 'video', file: 'a.mp4' } }] };

test.each([
  [/^fault board: strip18: this machine has no GPIO 18/, { devices: [strip(18)], files: { [COMPATIBLE]: undefined } }],
  [/^fault board: .*kernel.*Raspberry Pi OS/, { devices: [strip(18)], files: { '/dev/vcio': undefined } }],
  [/^fault board: .*ws2812-pio,gpio=18/, { devices: [strip(18)], files: { [COMPATIBLE]: 'brcm,bcm2712' } }],
  [
    /^fault permissions: uno: .*adduser wallflower dialout/,
    { devices: [SERIAL], faults: { '/dev/ttyUSB0': 'EACCES' } },
  ],
  [/^fault permissions: .*dtparam=spi=on/, { devices: [strip(10)], files: { '/dev/spidev0.0': undefined } }],
  [
    /^fault permissions: .*ws281x.socket/,
    { devices: [strip(18)], files: { '/run/wallflower-ws281x.sock': undefined } },
  ],
  [/^fault permissions: the display: \/dev\/i2c-3 is missing/, { panel: { display: { bus: 3 } } }],
  [/^fault permissions: .*\/dev\/fb0 is missing/, { devices: [{ id: 'screen', type: 'hdmi' }] }],
  [/^fault pins: GPIO 8 .*strip10.*panel.buttons\[0\]/, { devices: [strip(10)], panel: { buttons: [{ pin: 8 }] } }],
  [/^warning pins: GPIO 20 has no pull-up.*gpio=20=ip,pu/, { panel: { buttons: [{ pin: 20 }] } }],
  [/^fault pins: .*core_freq=500/, { devices: [strip(10)], files: { [CONFIG]: '#core_freq=500' } }],
  [
    /^fault audio: .*dtparam=audio=off/,
    { devices: [strip(18)], files: { '/proc/asound/cards': 'bcm2835 Headphones' } },
  ],
  [/^fault audio: .*I2S/, { devices: [strip(21)], files: { '/proc/asound/pcm': '00-00: bcm2835-i2s-voicehat' } }],
  [/^warning audio: .*adduser wallflower audio/, { faults: { '/dev/snd/pcmC1D0c': 'EACCES' } }],
  [/^fault ports: the page: TCP port 80 is not allowed/, { faults: { 'tcp 80': 'EACCES' } }],
  [/^fault ports: the remote: UDP port 6454 is taken/, { show: { remote: {} }, faults: { 'udp 6454': 'EADDRINUSE' } }],
  [/^warning ffmpeg: .*apt-get install ffmpeg/, { programs: {} }],
  [/^fault ffmpeg: .*"Film"/, { programs: {}, show: video }],
  [/^fault disk: \/data is read-only/, { faults: { '/data': 'EROFS' } }],
  [/^warning disk: only 50 MB/, { freeBytes: 50 * 2 ** 20 }],
  [/^fault disk: only 0 MB/, { freeBytes: 0 }],
  [/^warning disk: Repaired/, { files: { '/run/wallflower-storage-problem': 'Repaired' } }],
  [/^fault power: under-voltage now/, { files: { [THROTTLED]: '50005' } }],
  [/^fault power: under-voltage now/, { files: { [THROTTLED]: undefined, ...volt } }],
  [/^warning power: under-voltage since boot/, { files: { [THROTTLED]: '50000' } }],
  [/^warning power: 82 °C/, { files: { '/sys/class/thermal/thermal_zone0/temp': '82100' } }],
])('%s', async (expected, machine) => {
  expect(await troubles(machine)).toEqual([expect.stringMatching(expected)]);
});
