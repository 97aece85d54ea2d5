import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { listCameras } from '../../../firmware/hal/camera/list.ts';
import { openSysfsGpio } from '../../../firmware/hal/gpio/sysfs.ts';
import { linuxI2c } from '../../../firmware/hal/i2c/linux.ts';
import { linuxMidi } from '../../../firmware/hal/midi/linux.ts';
import { linuxWallClock } from '../../../firmware/hal/wall-clock/linux.ts';
import { createPty, hasPtys } from '../../support/pty.ts';
import { tempDir } from '../../support/temp.ts';

// onoff needs the kernel's own files, so it is the one thing that is replaced.
const exported = vi.hoisted(() => new Set());
vi.mock('onoff', () => ({
  default: {
    Gpio: class {
      constructor(number) {
        if (number === 512 + 14) throw Object.assign(new Error('busy'), { code: 'EBUSY' });
        exported.add(number);
        this.unexport = () => exported.delete(number);
      }
      watch() {}
    },
  },
}));

function folderWith(files) {
  const root = tempDir();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return root;
}

const chip = (base, label) => ({ [`gpiochip${base}/base`]: `${base}\n`, [`gpiochip${base}/label`]: `${label}\n` });

it('lists each USB camera once', async () => {
  const folder = folderWith({ 'usb-Acme_HD_Cam_0042-video-index0': '', 'usb-Acme_HD_Cam_0042-video-index1': '' });
  const path = join(folder, 'usb-Acme_HD_Cam_0042-video-index0');
  expect(await listCameras(folder)).toEqual([{ path, label: 'Acme HD Cam 0042' }]);
  expect(await listCameras(join(folder, 'missing'))).toEqual([]);
});

describe('GPIO through sysfs', () => {
  it.each([
    [17, { ...chip(0, 'pinctrl-bcm2835'), ...chip(504, 'raspberrypi-exp-gpio') }],
    [529, { ...chip(512, 'pinctrl-bcm2711'), ...chip(570, 'raspberrypi-exp-gpio') }],
    [588, { ...chip(512, 'gpio-brcmstb@107d508500'), ...chip(571, 'pinctrl-rp1') }],
  ])('opens BCM 17 as %i, and gives it back', async (number, files) => {
    const lifetime = new AbortController();
    (await openSysfsGpio(folderWith(files))).watch(17, lifetime.signal, () => {});
    expect([...exported]).toEqual([number]);
    lifetime.abort();
    expect(exported.size).toBe(0);
  });

  it('says why a pin cannot be had', async () => {
    const gpio = await openSysfsGpio(folderWith(chip(512, 'pinctrl-bcm2711')));
    expect(() => gpio.watch(14, new AbortController().signal, () => {})).toThrow('GPIO 14 is taken');
    await expect(openSysfsGpio(tempDir())).rejects.toThrow('no GPIO header');
  });
});

describe('I2C on Linux', () => {
  it('says that a bus is missing', async () => {
    await expect(linuxI2c.device(255, 0x3c).read(1)).rejects.toThrow(/no \/dev\/i2c-255|i2c-bus is not installed/);
  });
});

describe('MIDI on Linux', () => {
  it('lists the raw devices that have an input', async () => {
    const root = folderWith({
      'dev/snd/pcmC1D0c': '',
      'dev/snd/midiC1D0': '',
      'dev/snd/midiC2D0': '',
      'proc/asound/card1/midi0': 'Pad Mini\n\nOutput 0\n  Tx bytes     : 0\nInput 0\n  Rx bytes     : 0\n',
      'proc/asound/card2/midi0': 'Synth\n\nOutput 0\n',
    });
    expect(await linuxMidi(root).list()).toEqual([{ path: join(root, 'dev/snd/midiC1D0'), name: 'Pad Mini' }]);
  });

  it.runIf(hasPtys())('reads a character device, and notices that it has gone', async () => {
    const pty = await createPty();
    const lifetime = new AbortController();
    onTestFinished(() => lifetime.abort());
    const heard = [];
    linuxMidi().open(pty.path, lifetime.signal, {
      received: (bytes) => heard.push(...bytes),
      lost: () => heard.push('lost'),
    });
    pty.write([0x90, 60, 100]);
    await expect.poll(() => heard).toEqual([0x90, 60, 100]);
    await pty.unplug();
    await expect.poll(() => heard.at(-1)).toBe('lost');
  });
});

describe('the time on Linux', () => {
  const PI = { 'proc/device-tree/model': 'Raspberry Pi 5 Model B Rev 1.0\0' };
  const NOW = Date.UTC(2027, 0, 1);
  const RTC = 'sys/class/rtc/rtc0/since_epoch';

  function clockAt(nowMs, files, isSynchronized = false) {
    vi.useFakeTimers({ toFake: ['Date'], now: nowMs });
    onTestFinished(() => vi.useRealTimers());
    return linuxWallClock(folderWith(files), async () => isSynchronized);
  }

  it.each([
    ['a Pi alone', false, NOW, PI],
    ['a Pi 5 without a battery', false, NOW, { ...PI, [RTC]: '35\n' }],
    ['a Pi with a clock module', true, NOW, { ...PI, [RTC]: `${NOW / 1000}\n` }],
    ['a Pi after systemd-timesyncd', true, NOW, { ...PI, 'run/systemd/timesync/synchronized': '' }],
    ['a Pi after another time service', true, NOW, PI, true],
    ['a PC', true, NOW, {}],
    ['a PC with a dead battery', false, 1000, {}],
  ])('on %s is known: %s', async (_what, isKnown, ...machine) => {
    expect(await clockAt(...machine).isKnown()).toBe(isKnown);
  });

  it('is known once somebody has set it', async () => {
    const clock = clockAt(NOW, PI);
    vi.setSystemTime(NOW + 3_600_000);
    expect(await clock.isKnown()).toBe(true);
  });
});
