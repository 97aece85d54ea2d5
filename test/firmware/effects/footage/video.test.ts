import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ffmpeg, ffmpegsOf, film } from '../../../support/footage.ts';
import { hasPrograms } from '../../../support/peers.ts';
import { playPicture } from '../../../support/playing.ts';
import { tempDir } from '../../../support/temp.ts';
import { writeTemp } from '../../../support/wallflower.ts';

/** Writes frames of grey levels into a folder of their own. */
function encode(name, frames, { width = 1, height = 1, fps = 25, options = ['-c:v', 'png'] } = {}) {
  const folder = tempDir();
  const input = ['-f', 'rawvideo', '-pix_fmt', 'gray', '-s', `${width}x${height}`, '-r', `${fps}`, '-i', '-'];
  ffmpeg([...input, ...options, `file:${join(folder, name)}`], Buffer.from(frames.flat()));
  return folder;
}

const play = (folder, params, options) =>
  playPicture({ effect: 'video', ...params }, { width: 1, height: 1, folders: [folder], ...options });

async function failureOf(folder, file) {
  const { next, player } = play(folder, { file });
  await next();
  return player.failures()[0];
}

describe.runIf(hasPrograms('ffmpeg'))('a video', () => {
  it.each([
    [25, {}, [10, 20, 30, 10, 20, 30, 10]],
    [25, { loop: false }, [10, 20, 30, 30, 30]],
    [10, { speed: 5 }, [10, 10, 10, 20, 20, 30, 30, 30, 10]],
    [50, {}, [10, 30, 20, 10]],
    [10, { ownRate: false, speed: 12.5 }, [10, 10, 20, 20, 30, 30, 10]],
  ])('of %i fps plays with %j', async (fps, params, expected) => {
    const file = "-it's: 100%d, [x].avi";
    expect(await film(play(encode(file, [10, 20, 30], { fps }), { file, ...params }), expected.length)).toEqual(
      expected,
    );
  });

  it.each(['a.mp4', 'a.mkv', 'a.ts', 'a.mpg', 'a.wmv', 'a.h264'])('plays and repeats from %s', async (file) => {
    // The noise below the level makes the file as long as ffmpeg needs to tell its format.
    const levels = [0, 60, 120, 180, 240];
    const frames = levels.map((level) =>
      Array.from({ length: 128 * 128 }, (_, i) => (i < 4096 ? level : (i * i * level) % 251)),
    );
    const folder = encode(file, frames, { width: 128, height: 128, options: ['-pix_fmt', 'yuv420p'] });
    const playing = play(folder, { file, fit: 'none', center: false });
    const seen = await film(playing, 20, ({ bytes }) => Math.round(bytes[0] / 60));
    expect(playing.player.failures()).toEqual([]);
    expect(seen.join('')).toBe('01234'.repeat(4));
  });

  it.each([
    [{}, 4, 3, [0, 0, 0, 0, 10, 20, 30, 40, 0, 0, 0, 0]],
    [{ fit: 'cover' }, 2, 1, [20, 30]],
    [{ fit: 'cover', center: false }, 2, 1, [10, 20]],
    [{ fit: 'stretch' }, 2, 2, [15, 35, 15, 35]],
    [{ fit: 'none', brightness: 50 }, 6, 1, [0, 5, 10, 15, 20, 0]],
  ])('follows %j on %ix%i', async (params, width, height, expected) => {
    const folder = encode('a.avi', [[10, 20, 30, 40]], { width: 4 });
    const { pixels } = await play(folder, { file: 'a.avi', ...params }, { width, height }).next();
    expect(Array.from(pixels, (color) => color & 255)).toEqual(expected);
  });

  it('is named when it cannot be played', async () => {
    const folder = encode('whole.mp4', [Array(4).fill(9)], { width: 2, height: 2, options: [] });
    writeTemp('cut.mp4', readFileSync(join(folder, 'whole.mp4')).subarray(0, 200), folder);
    ffmpeg(['-f', 'lavfi', '-i', 'sine=d=0.1', join(folder, 'sound.mp4')]);
    expect(await failureOf(folder, 'cut.mp4')).toContain('cut.mp4 is damaged, or is not a video (moov atom not found)');
    expect(await failureOf(folder, 'sound.mp4')).toContain('sound.mp4 holds no video');
  });

  it('does not follow a playlist to another file or host', async () => {
    let connections = 0;
    const server = createServer((socket) => socket.destroy(void connections++)).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const folder = encode('other.avi', [200]);
    const hls = (address) => `#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n${address}\n#EXT-X-ENDLIST\n`;
    const lists = {
      'concat.mp4': "ffconcat version 1.0\nfile 'other.avi'\n",
      'file.m3u8': hls('other.avi'),
      'host.m3u8': hls(`http://127.0.0.1:${server.address().port}/a.ts`),
    };
    for (const [name, text] of Object.entries(lists)) {
      writeTemp(name, text, folder);
      expect(await failureOf(folder, name)).toContain(`${name} is a playlist`);
    }
    expect(connections).toBe(0);
  });

  it('ends its ffmpeg with its scene', async () => {
    const { next, command } = play(encode('last.avi', [10, 20]), { file: 'last.avi' });
    await next();
    expect(ffmpegsOf(process.pid)).not.toEqual([]);
    command({ picture: { effect: 'none' } });
    await expect.poll(() => ffmpegsOf(process.pid)).toEqual([]);
  });
});
