import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { linuxSerial } from '../../../firmware/hal/serial/linux.ts';
import { listPorts, stablePathOf } from '../../../firmware/hal/serial/ports.ts';
import { driveShow, hex, strip } from '../../support/outputs.ts';
import { createPty, hasPtys } from '../../support/pty.ts';
import { tempDir } from '../../support/temp.ts';
import { writeTemp } from '../../support/wallflower.ts';

describe.runIf(hasPtys())('a serial device on a pty', () => {
  const ALL_LEVELS = Buffer.from(Array.from({ length: 258 }, (_, i) => i % 256));
  const all = ALL_LEVELS.toString('hex');

  it.each([
    ['tpm2', `C9 DA 01 02 ${all} 36`, 'C9 DA 01 02 00*258 36'],
    ['glediator', `01 ${ALL_LEVELS.map((level) => (level === 1 ? 2 : level)).toString('hex')}`, '01 00*258'],
    ['minidmx', `5A A2 ${all} 00*254 A5`, '5A A2 00*512 A5'],
    ['adalight', `41 64 61 00 55 00 ${all}`, '41 64 61 00 55 00 00*258'],
    ['usbpro', `7E 06 01 02 00 ${all} 00*254 E7`, '7E 06 01 02 00 00*512 E7'],
  ])('passes every level by %s, and ends with black', async (type, frame, black) => {
    const pty = await createPty();
    const wall = driveShow(strip(86, { type, path: pty.path, baud: 1_000_000 }));
    wall.frame(ALL_LEVELS);
    await expect.poll(pty.received).toEqual(hex(frame));
    await wall.close();
    await expect.poll(pty.received).toEqual(hex(`${frame} ${black}`));
  });

  it('may appear late, be unplugged and come back', async () => {
    const pty = await createPty({ plugged: false });
    const wall = driveShow(strip(1, { type: 'tpm2', path: pty.path }));
    wall.play(() => 5);
    for (let round = 0; round < 2; round++) {
      await expect.poll(() => wall.state().error).toBe(`${pty.path} is unplugged; retrying`);
      await pty.plug();
      await expect.poll(() => pty.received().subarray(0, 8)).toEqual(hex('C9 DA 00 03 05 05 05 36'));
      await expect.poll(() => wall.state().status).toBe('ok');
      await pty.unplug();
    }
  });

  it('sends only whole frames through a stall, and skips those that it missed', async () => {
    const pty = await createPty();
    const wall = driveShow(strip(4000, { type: 'glediator', path: pty.path, baud: 4_000_000 }));
    wall.play((frame) => 2 + (frame % 250));
    await expect.poll(() => pty.received().length).toBeGreaterThan(0);
    pty.stall();
    await expect.poll(() => wall.state().error).toBe('it takes no data; waiting');
    pty.resume();
    await expect.poll(() => wall.state().status).toBe('ok');
    const frames = () => pty.received().toString('latin1').split('\x01').slice(1, -1);
    const longestSkip = () =>
      Math.max(...frames().map((frame, i, all) => frame.charCodeAt(0) - (all[i - 1] ?? frame).charCodeAt(0)));
    await expect.poll(longestSkip).toBeGreaterThan(2);
    expect(frames().filter((frame) => frame !== frame[0].repeat(12_000))).toEqual([]);
  });

  it('names a port that is taken', async () => {
    const { path } = await createPty();
    const line = await linuxSerial.open({ path, baud: 115_200, onLost() {} });
    const wall = driveShow(strip(1, { type: 'tpm2', path }));
    wall.play(() => 0);
    await expect.poll(() => wall.state().error).toMatch('is in use by another device or program');
    await line.close();
    await expect.poll(() => wall.state().status).toBe('ok');
  });

  it('names a port that cannot make a DMX break', async () => {
    const wall = driveShow(strip(1, { type: 'opendmx', path: (await createPty()).path }));
    wall.play(() => 0);
    await expect.poll(() => wall.state().error).toMatch('cannot send a DMX break');
  });

  it('is read from, and tells when it has gone', async () => {
    const pty = await createPty();
    const heard = [];
    const onData = (bytes) => heard.push(...bytes);
    const line = await linuxSerial.open({
      path: pty.path,
      baud: 250_000,
      onData,
      onLost: (e) => heard.push(e.message),
    });
    pty.write([0xac, 0, 13]);
    await expect.poll(() => heard).toEqual([0xac, 0, 13]);
    await pty.unplug();
    await expect.poll(() => heard.slice(3)).toEqual([`${pty.path} is unplugged; retrying`]);
    await line.close();
  });
});

describe('a path that is no serial port', () => {
  it.each([
    ['', 'it has no serial port; choose one'],
    ['COM7', 'COM7 is a Windows name'],
    ['/dev/null', '/dev/null is not a serial port'],
  ])('is named (%s)', async (path, message) => {
    const wall = driveShow(strip(1, { type: 'tpm2', path }));
    await expect.poll(() => wall.state().error).toMatch(message);
  });

  it('is never written to', async () => {
    const path = writeTemp('notes.txt', 'mine');
    const wall = driveShow(strip(1, { type: 'tpm2', path }));
    wall.play(() => 0);
    await expect.poll(() => wall.state().error).toBe(`${path} is not a serial port`);
    expect(readFileSync(path, 'utf8')).toBe('mine');
  });
});

describe('the list of ports', () => {
  function devWith(links) {
    const dev = tempDir();
    for (const [link, device] of Object.entries(links)) {
      writeFileSync(join(dev, device), '');
      mkdirSync(dirname(join(dev, link)), { recursive: true });
      symlinkSync(join(dev, device), join(dev, link));
    }
    return dev;
  }
  const FTDI = 'serial/by-id/usb-FTDI_FT232R_A1-if00-port0';

  it('gives stable names', async () => {
    const dev = devWith({ [FTDI]: 'ttyUSB0', 'serial/by-path/usb-1': 'ttyUSB0', serial0: 'ttyAMA0' });
    expect(await listPorts(dev)).toEqual([
      { path: join(dev, FTDI), label: 'FTDI FT232R A1 (ttyUSB0)' },
      { path: join(dev, 'serial0'), label: 'serial0 (ttyAMA0)' },
    ]);
    expect(await stablePathOf(join(dev, 'ttyUSB0'), dev)).toBe(join(dev, FTDI));
  });

  it('goes by the socket for adapters that cannot be told apart', async () => {
    const dev = devWith({ [FTDI]: 'ttyUSB1', 'serial/by-path/a': 'ttyUSB0', 'serial/by-path/b': 'ttyUSB1' });
    const paths = (await listPorts(dev)).map(({ path }) => path).sort();
    expect(paths).toEqual([join(dev, 'serial/by-path/a'), join(dev, 'serial/by-path/b')]);
  });
});
