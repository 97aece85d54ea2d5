import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { entryPath, packagePath } from '../../../firmware/hal/package-paths.ts';
import { createHelper } from '../../../firmware/hal/ws281x/helper.ts';
import { linuxWs281x } from '../../../firmware/hal/ws281x/linux.ts';
import { helperFinder } from '../../../firmware/hal/ws281x/native.ts';
import { openSpiStrip } from '../../../firmware/hal/ws281x/spi.ts';
import { driveShow, hex, strip } from '../../support/outputs.ts';
import { available } from '../../support/peers.ts';
import { tempDir } from '../../support/temp.ts';

const PI_4 = { 'proc/device-tree/compatible': 'raspberrypi,4-model-b\0brcm,bcm2711\0' };
const PI_5 = { 'proc/device-tree/compatible': 'raspberrypi,5-model-b\0brcm,bcm2712\0' };

function rootWith(files) {
  const root = tempDir();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

function onBoard(files, show, parts = {}) {
  const root = rootWith(files);
  return Object.assign(driveShow(show, { hardware: { ws281x: linuxWs281x({ root, ...parts }) } }), { root });
}

function simulatedSpi(maxBytes = 4096) {
  const spi = { transfers: [], speedHz: 0 };
  spi.open = async (speedHz) => {
    spi.speedHz = speedHz;
    return { maxBytes, write: async (bytes) => void spi.transfers.push(Buffer.from(bytes)), close: async () => {} };
  };
  return spi;
}

/** Reads a transfer as a WS2812B would, and holds each pulse to its data sheet: 400/850 or 800/450 ns, within 150. */
function decodePulses({ transfers, speedHz }) {
  const signal = [...transfers[0]].map((byte) => byte.toString(2).padStart(8, '0')).join('');
  const ns = (bits) => (bits.length * 1e9) / speedHz;
  const pulses = [...signal.matchAll(/(1+)(0*)/g)].map(([, high, low]) => [ns(high), ns(low)]);
  expect(Math.min(ns(/^0*/.exec(signal)[0]), pulses.at(-1)[1])).toBeGreaterThan(280_000);
  const bits = pulses.map(([high, low], i) => {
    const fits = ([h, l]) => Math.abs(high - h) <= 150 && (Math.abs(low - l) <= 150 || i === pulses.length - 1);
    return [
      [400, 850],
      [800, 450],
    ].findIndex(fits);
  });
  expect(bits).not.toContain(-1);
  return bits
    .join('')
    .match(/.{8}/g)
    .map((byte) => Number.parseInt(byte, 2));
}

describe('a strip on SPI', () => {
  it('gets any bytes within the timings of a WS2812', async () => {
    await fc.assert(
      fc.asyncProperty(fc.uint8Array({ minLength: 12, maxLength: 12 }), async (bytes) => {
        const spi = simulatedSpi();
        await (await openSpiStrip(spi, { pin: 10, pixels: 3, bytesPerPixel: 4 })).write(bytes);
        expect(decodePulses(spi)).toEqual([...bytes]);
      }),
    );
  });

  it('is chosen for GPIO 10, and warns of a loose clock', async () => {
    const spi = simulatedSpi();
    const files = { ...PI_4, 'boot/firmware/config.txt': '#core_freq=500\n' };
    const wall = onBoard(files, strip(1, { type: 'ws281x', pin: 10 }, { order: 'GRB' }), { spi });
    wall.frame([1, 2, 3]);
    await expect.poll(() => spi.transfers.length).toBe(1);
    expect(decodePulses(spi)).toEqual([2, 1, 3]);
    expect(wall.state().warnings).toEqual([expect.stringContaining('core_freq_min=500')]);
  });

  it('must fit one transfer', async () => {
    const wall = onBoard(PI_5, strip(500, { type: 'ws281x', pin: 10 }), { spi: simulatedSpi() });
    await expect.poll(() => wall.state().error).toMatch('add spidev.bufsiz=65536 to cmdline.txt');
  });
});

describe('a strip on a Pi 5', () => {
  const overlay = (pin, properties = {}) =>
    Object.fromEntries(
      Object.entries({
        'dev-name': 'leds%d\0',
        'leds-gpios': Buffer.from([0, 0, 0, 46, 0, 0, 0, pin, 0, 0, 0, 0]),
        'rpi,num-leds': hex('00000002'),
        'rpi,brightness': hex('00000000'),
        ...properties,
      }).map(([name, value]) => [`proc/device-tree/ws2812_pio@${pin.toString(16)}/${name}`, value]),
    );

  it.each([
    ['GRB', {}, '1E 14 0A 00 00*4'],
    ['GRBW', { 'rpi,rgbw': '' }, '14 0A 00 0A 00*4'],
  ])('writes whole frames of %s to the kernel, which swaps red and green itself', async (order, properties, bytes) => {
    const files = { ...PI_5, ...overlay(18, properties), 'dev/leds0': '' };
    const wall = onBoard(files, strip(1, { type: 'ws281x' }, { order }));
    wall.play(() => [30, 20, 10]);
    await expect.poll(() => wall.state().fps).toBeGreaterThan(0);
    expect([readFileSync(join(wall.root, 'dev/leds0')), wall.state().warnings]).toEqual([hex(bytes), []]);
  });

  it.each([
    [PI_5, 'put dtoverlay=ws2812-pio,gpio=18,num_leds=3,brightness=0,dev_name=leds18 into config.txt'],
    [{ ...PI_5, ...overlay(18) }, 'GPIO 18 is set up for 2 RGB pixels'],
    [{ ...PI_5, ...overlay(18), ...overlay(4) }, 'several strips need a device name each'],
    [{}, 'this computer is no Raspberry Pi'],
  ])('names what is not set up (%#)', async (files, message) => {
    const wall = onBoard(files, strip(3, { type: 'ws281x' }));
    await expect.poll(() => wall.state().error).toMatch(message);
  });
});

describe('strips on rpi-ws281x-native', () => {
  /** Keeps the addon's rules: its strip type picks the order of a word's bytes, and `finalize` needs an `init`. */
  async function simulatedHelper() {
    const addon = { inits: [], wires: {}, misuse: [] };
    let channels = null;
    Object.assign(addon, {
      init(options) {
        if (channels) addon.misuse.push('init twice');
        addon.inits.push(options);
        channels = options.channels.map((line) => ({
          ...line,
          array: line.count ? new Uint32Array(line.count) : null,
        }));
        return channels;
      },
      render() {
        for (const { gpio, stripType, array } of channels.filter(({ count }) => count > 0)) {
          const shifts = [16, 8, 0, 24].map((at) => (stripType >> at) & 255).slice(0, stripType >> 24 ? 4 : 3);
          addon.wires[gpio] = [...array].flatMap((word) => shifts.map((shift) => (word >> shift) & 255));
        }
      },
      finalize() {
        if (!channels) addon.misuse.push('finalize without init');
        channels = null;
      },
    });
    const helper = createHelper(() => addon);
    const path = join(tempDir(), 'socket');
    await once(helper.server.listen(path), 'listening');
    onTestFinished(helper.stop);
    return { addon, path, findHelper: async () => path };
  }

  const pair = (secondPin) => ({
    matrix: { width: 1, height: 1 },
    devices: [{ type: 'ws281x' }, { id: 'second', type: 'ws281x', pin: secondPin }],
    patch: [{ order: 'GRB' }, { device: 'second', order: 'RGBW' }],
  });

  it('run on two channels with DMA 10, and one goes on when the other leaves', async () => {
    const { addon, findHelper } = await simulatedHelper();
    const wall = onBoard(
      { ...PI_4, 'proc/asound/cards': '0 [Headphones]: bcm2835_headpho - bcm2835 Headphones' },
      pair(13),
      { findHelper },
    );
    let level = 30;
    wall.play(() => [level, 20, 10]);
    await expect.poll(() => addon.wires).toEqual({ 18: [20, 30, 10], 13: [20, 10, 0, 10] });
    expect(wall.state().warnings).toEqual([expect.stringContaining('dtparam=audio=off')]);
    wall.configure(strip(1, { type: 'ws281x' }, { order: 'GRB' }));
    await expect.poll(() => addon.inits.length).toBe(3);
    level = 40;
    await expect.poll(() => addon.wires).toEqual({ 18: [20, 40, 10], 13: [0, 0, 0, 0] });
    expect(addon.inits.at(-1).channels[1]).toEqual({ count: 0, gpio: 0 });
    expect([new Set(addon.inits.map(({ dma }) => dma)), addon.misuse]).toEqual([new Set([10]), []]);
  });

  it.each([
    [12, 'cannot run beside the strip on GPIO'],
    [21, 'cannot run beside the strip on GPIO'],
    [4, 'GPIO 4 cannot drive LEDs'],
  ])('refuse GPIO %i beside GPIO 18, and one of them plays', async (pin, message) => {
    const wall = onBoard(PI_4, pair(pin), await simulatedHelper());
    wall.play(() => 1);
    const states = () =>
      wall.outputs
        .devices()
        .map(({ status, error }) => error ?? status)
        .sort();
    await expect.poll(states).toEqual([expect.stringContaining(message), 'ok']);
  });

  it('go dark when their client is gone, and the helper checks what it is told', async () => {
    const { addon, path } = await simulatedHelper();
    const client = connect(path).resume();
    client.write(hex('12 03 0001 010203'));
    await expect.poll(() => addon.wires[18]).toEqual([1, 2, 3]);
    client.destroy();
    await expect.poll(() => addon.wires[18]).toEqual([0, 0, 0]);
    const [answer] = await once(connect(path).end(hex('12 03 FFFF')), 'data');
    expect(String(answer)).toBe('a line has 1 to 20000 pixels, not 65535\n');
  });

  const isRoot = available('root, to run the WS281x helper', process.getuid() === 0);
  describe.runIf(isRoot && !existsSync('/proc/device-tree/model'))(
    'with the real addon, on a machine that is no Pi',
    () => {
      it('say that the board is unknown, from a child process that is started again when it ends', async () => {
        const findHelper = helperFinder();
        const wall = onBoard(PI_4, strip(1, { type: 'ws281x' }), { findHelper });
        await expect.poll(() => wall.state().error).toMatch('rpi-ws281x-native does not know this board');
        const endHelper = async () => {
          const path = await findHelper();
          const listing = execFileSync('ss', ['-xlpH', 'src', path]).toString();
          process.kill(Number(/pid=(\d+)/.exec(listing)[1]));
          await expect.poll(() => existsSync(path)).toBe(false);
          return path;
        };
        const first = await endHelper();
        await expect.poll(() => findHelper().catch(() => first)).not.toBe(first);
        await wall.close();
        await endHelper();
      });

      it('say that root is missing, on a socket that is handed over as systemd does', async () => {
        const folder = tempDir();
        chmodSync(folder, 0o755);
        cpSync(packagePath('dist'), folder, { recursive: true });
        writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
        const path = join(folder, 'socket');
        const listener = createServer().listen(path);
        await once(listener, 'listening');
        const entry = entryPath('ws281x').replace(packagePath('dist'), folder);
        const helper = spawn(process.execPath, [entry], { uid: 65_534, stdio: [0, 1, 2, listener._handle.fd] });
        onTestFinished(() => void helper.kill());
        // Both would accept. Closing this end removes the path, so the socket gets a second one first.
        execFileSync('ln', [path, `${path}2`]);
        listener.close();
        const wall = onBoard(PI_4, strip(1, { type: 'ws281x' }), { findHelper: async () => `${path}2` });
        await expect.poll(() => wall.state().error).toMatch('this pin needs root');
      });
    },
  );
});
