import { execFileSync } from 'node:child_process';
import { constants, existsSync, openSync, readFileSync, utimesSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../firmware/hal/package-paths.ts';
import { available, hasPrograms } from '../support/peers.ts';
import { descendantsOf, readProc } from '../support/processes.ts';
import { tallestBar, tone } from '../support/sound.ts';
import { tempDir } from '../support/temp.ts';
import { run, startBox, writeTemp } from '../support/wallflower.ts';

const SHOW = { matrix: { width: 16, height: 16 }, scenes: [{ name: 'Bars', picture: { effect: 'spectrum' } }] };
/** Of 16 bands from 43 to 15,394 Hz, these reach from 814 to 1175 Hz and from 3539 to 5111 Hz. */
const BAND_OF = { 1000: 8, 4000: 12 };

const hasAddon = available(
  'alsa-capture',
  existsSync(packagePath('node_modules/alsa-capture/build/Release/capture.node')),
);

const captureOf = (box) => descendantsOf(box.pid).find((pid) => readProc(pid, 'cmdline').includes('microphone.js'));

/** A device for ALSA's file plugin that plays a tone through a pipe, at the pace of a sound card. */
function fileDevice(hz) {
  const path = join(tempDir(), 'pipe');
  execFileSync('mkfifo', [path]);
  const pipe = new Socket({ fd: openSync(path, constants.O_RDWR | constants.O_NONBLOCK), readable: false });
  const bytes = Buffer.from(tone(hz, 0.1).buffer);
  const timer = setInterval(() => pipe.writableLength === 0 && pipe.write(bytes), 100);
  onTestFinished(() => {
    clearInterval(timer);
    pipe.destroy();
  });
  return `pcm.null { type null }\npcm.mic { type file; slave.pcm null; file /dev/null; infile "${path}"; format raw }`;
}

test.runIf(hasAddon)('the real addon hears a microphone that is plugged in late, and outlives nothing', async () => {
  const dir = tempDir();
  const env = { ALSA_CONFIG_PATH: writeTemp('alsa.conf', '', dir) };
  // ALSA reads the file again only if its time differs, in whole seconds.
  utimesSync(env.ALSA_CONFIG_PATH, 0, 0);
  const box = await startBox({ show: SHOW, settings: { audio: { device: 'mic' } }, env });
  const soundProblems = async () => (await box.state()).problems.filter((problem) => problem.startsWith('Sound'));
  const bar = async () => tallestBar(await box.frame(), 16);
  await expect.poll(soundProblems).toEqual([expect.stringContaining('"mic" cannot be opened')]);
  expect(await bar()).toBe(-1);

  writeTemp('alsa.conf', fileDevice(1000), dir);
  await expect.poll(bar).toBe(BAND_OF[1000]);
  await expect.poll(soundProblems).toEqual([]);

  writeTemp('alsa.conf', fileDevice(4000), dir);
  process.kill(captureOf(box), 'SIGKILL');
  await expect.poll(bar).toBe(BAND_OF[4000]);

  const pid = captureOf(box);
  await box.stop('SIGKILL');
  await expect.poll(() => readProc(pid, 'cmdline')).toBe('');
});

test.runIf(hasAddon)('a device that delivers without pace does not fill the memory', async () => {
  const raw = writeTemp('tone.raw', tone(1000, 5));
  const conf = `pcm.null { type null }\npcm.default { type file; slave.pcm null; file /dev/null; infile "${raw}"; format raw }`;
  const box = await startBox({ show: SHOW, env: { ALSA_CONFIG_PATH: writeTemp('alsa.conf', conf) } });
  await expect.poll(async () => tallestBar(await box.frame(), 16)).toBe(BAND_OF[1000]);
  const { frames } = await box.state();
  await expect.poll(async () => (await box.state()).frames).toBeGreaterThan(frames + 50);
  expect(Number(/VmHWM:\s*(\d+)/.exec(readProc(captureOf(box), 'status'))[1])).toBeLessThan(300_000);
});

describe('render --audio', () => {
  test.runIf(hasPrograms('ffmpeg'))('lights the band of a tone, and falls silent after it', async () => {
    const [wav, out] = [join(tempDir(), 'tone.wav'), join(tempDir(), 'out.rgb')];
    execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', 'sine=1000:d=0.5:r=22050', wav]);
    expect(
      (await run('render', writeTemp('show.json', SHOW), '--audio', wav, '--frames', '40', '--out', out)).code,
    ).toBe(0);
    const frame = (index) => readFileSync(out).subarray(index * 768, (index + 1) * 768);
    expect([tallestBar(frame(10), 16), tallestBar(frame(39), 16)]).toEqual([BAND_OF[1000], -1]);
  });

  test('names a file that is no WAV', async () => {
    const result = await run('render', writeTemp('show.json', SHOW), '--audio', writeTemp('song.mp3', 'ID3'));
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('song.mp3: not a WAV file') });
  });
});
