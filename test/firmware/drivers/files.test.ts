import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statfsSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { linuxFramebuffer } from '../../../firmware/hal/framebuffer/linux.ts';
import { hasNamespaces } from '../../support/netns.ts';
import { driveShow, hex, receiveUdp, strip } from '../../support/outputs.ts';
import { hasPrograms } from '../../support/peers.ts';
import { tempDir } from '../../support/temp.ts';

const read = (path) => (existsSync(path) ? readFileSync(path) : Buffer.alloc(0));
const fileOf = (wall, ...names) => read(join(wall.dataDir, 'files', ...names));
const whole = (width, height, device) => ({ matrix: { width, height }, devices: [device] });

/** Sends each frame once the one before is in the file, and stops. */
async function record(wall, name, frames) {
  for (const frame of frames) {
    const before = fileOf(wall, name).length;
    wall.frame(frame);
    await expect.poll(() => fileOf(wall, name).length).toBeGreaterThan(before);
  }
  await wall.close();
  return fileOf(wall, name);
}

describe('a redirected device', () => {
  it.each(['artnet', 'sacn', 'tpm2net', 'ddp'])('writes what %s puts on the wire, without the black', async (type) => {
    const node = await receiveUdp();
    const devices = [
      { type, ...node.to, file: 'wall.out' },
      { id: 'wire', type, ...node.to },
    ];
    const wall = driveShow({ matrix: { width: 600, height: 1 }, devices, patch: [{}, { device: 'wire' }] });
    await expect.poll(() => wall.state(1).status).toBe('ok');
    const file = await record(wall, 'wall.out', [10, 20]);
    const wire = node.packets.filter((packet) => packet.at(-3) !== 0);
    expect(file.equals(Buffer.concat(wire))).toBe(true);
  });

  it('needs no serial port, and is not slowed by its baud rate', async () => {
    const device = { type: 'glediator', path: 'COM7', baud: 300, file: 'wall.out' };
    const wall = driveShow({
      ...whole(46, 25, device),
      patch: [{ start: 'bottom-left', direction: 'columns', snake: true }],
    });
    expect(wall.state()).toMatchObject({ reachableFps: null, warnings: [] });
    expect(await record(wall, 'wall.out', [1, 9])).toEqual(hex('01 02*3450 01 09*3450'));
  });

  it.each(['../../wall.out', '/nowhere/wall.out', 'D:\\show\\wall.out', 'C:wall.out', '..wall.out '])(
    'stays among the files of the box with the path %s',
    async (file) => {
      const top = tempDir();
      const wall = driveShow(strip(1, { type: 'tpm2', file }), { dataDir: join(top, 'data') });
      await record(wall, 'wall.out', [1]);
      expect(readdirSync(top, { recursive: true })).toEqual(['data', 'data/files', 'data/files/wall.out']);
    },
  );

  it('overwrites nothing, and follows no link', async () => {
    const [dataDir, outside] = [tempDir(), join(tempDir(), 'other')];
    writeFileSync(outside, 'mine');
    mkdirSync(join(dataDir, 'files'));
    symlinkSync(outside, join(dataDir, 'files', 'wall.out'));
    for (const level of [5, 6]) {
      const wall = driveShow(strip(1, { type: 'glediator', file: 'wall.out' }), { dataDir });
      wall.frame(level);
      await expect.poll(() => fileOf(wall, 'wall.out').at(-1)).toBe(level);
      await wall.close();
    }
    expect([read(outside).toString(), read(join(dataDir, 'files', 'wall.2.out'))]).toEqual(['mine', hex('01 05*3')]);
  });

  it('does not share its file', async () => {
    const wall = driveShow({ ...whole(1, 1), devices: [{ type: 'recorder' }, { type: 'recorder' }] });
    const errors = () => wall.outputs.devices().flatMap(({ error }) => error ?? []);
    await expect.poll(errors).toEqual([expect.stringContaining('is being written by another device')]);
  });
});

describe('the recorder', () => {
  it('writes the whole picture as it is', async () => {
    const wall = driveShow(whole(2, 1, { type: 'recorder' }));
    const frame = hex('FF 01 00 02 03 04');
    expect(await record(wall, 'recording.out', [frame, frame])).toEqual(Buffer.concat([frame, frame]));
  });

  it.runIf(hasNamespaces())(
    'stops on a whole frame before the card is full, and goes on when there is room',
    async () => {
      const dataDir = tempDir();
      execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=2m', 'card', dataDir]);
      onTestFinished(() => void execFileSync('umount', ['--lazy', dataDir]));
      const wall = driveShow(whole(200, 200, { type: 'recorder' }), { dataDir });
      wall.play(() => 3);
      await expect
        .poll(() => wall.state().error)
        .toBe('the card is nearly full, so writing has stopped; delete some files');
      const { bavail, blocks } = statfsSync(dataDir);
      expect(bavail / blocks).toBeGreaterThanOrEqual(0.1);
      expect(fileOf(wall, 'recording.out').length).toBe(15 * 120_000);
      await new Promise((resolve) => setTimeout(resolve, 700));
      expect(readdirSync(join(dataDir, 'files'))).toEqual(['recording.out']);
      rmSync(join(dataDir, 'files', 'recording.out'));
      await expect.poll(() => fileOf(wall, 'recording.out').length).toBeGreaterThan(0);
    },
  );
});

describe.runIf(hasPrograms('ffmpeg'))('bitmap export', () => {
  it('numbers on from the last file, and ffmpeg reads the pictures', async () => {
    const dataDir = tempDir();
    const frames = [0, 100].map((from) => Buffer.from(Array.from({ length: 18 }, (_, i) => from + i)));
    for (const [i, frame] of frames.entries()) {
      const wall = driveShow(whole(3, 2, { type: 'bitmaps', folder: 'C:\\Jinx\\film\\' }), { dataDir });
      wall.frame(frame);
      await expect.poll(() => fileOf(wall, 'film', `00000${i + 1}.bmp`).length).toBe(78);
      await wall.close();
    }
    const args = [
      '-v',
      'error',
      '-i',
      join(dataDir, 'files/film/%06d.bmp'),
      '-f',
      'rawvideo',
      '-pix_fmt',
      'rgb24',
      '-',
    ];
    expect(execFileSync('ffmpeg', args)).toEqual(Buffer.concat(frames));
  });
});

describe('HDMI', () => {
  function onScreen(device) {
    const root = tempDir();
    const wall = driveShow(whole(2, 2, { type: 'hdmi', ...device }), {
      hardware: { framebuffer: linuxFramebuffer(root) },
    });
    wall.play(() => hex('FF0000 00FF00 0000FF 102030'));
    const plug = (bits, stride) => {
      for (const folder of ['dev', 'sys/class/graphics/fb0']) mkdirSync(join(root, folder), { recursive: true });
      writeFileSync(join(root, 'dev/fb0'), Buffer.alloc(stride * 4, 0xee));
      for (const [name, value] of Object.entries({ virtual_size: '3,4', bits_per_pixel: bits, stride })) {
        writeFileSync(join(root, 'sys/class/graphics/fb0', name), `${value}\n`);
      }
    };
    return { wall, plug, screen: () => read(join(root, 'dev/fb0')) };
  }

  it('waits for a screen, follows its depth and stride, and leaves it black', async () => {
    const { wall, plug, screen } = onScreen({ x: 1, y: 1 });
    await expect.poll(() => wall.state().error).toMatch('there is no screen at /dev/fb0');
    plug(32, 14);
    await expect.poll(screen).toEqual(hex('EE*14 00*4 0000FFFF 00FF00FF 00*2 00*4 FF0000FF 302010FF 00*2 EE*14'));
    plug(16, 7);
    await expect.poll(() => screen().subarray(0, 21)).toEqual(hex('EE*7 0000 00F8 E007 00 0000 1F00 0611 00'));
    await wall.close();
    expect(screen().subarray(7, 21)).toEqual(hex('00*14'));
  });

  it("cuts the picture at the screen's edge, and says so", async () => {
    const { wall, plug, screen } = onScreen({ x: 2, y: 3 });
    plug(24, 9);
    await expect.poll(screen).toEqual(hex('EE*27 00*6 0000FF'));
    expect(wall.state().warnings).toEqual(['the picture reaches past the edge of the 3x4 screen']);
  });
});
