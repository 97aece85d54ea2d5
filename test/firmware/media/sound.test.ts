import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Refusal } from '../../../firmware/core/errors.ts';
import { triggerSchema } from '../../../firmware/core/sound.ts';
import { devicesToTry } from '../../../firmware/hal/audio/devices.ts';
import { SimulatedAudio } from '../../../firmware/hal/audio/simulated.ts';
import { Analyser } from '../../../firmware/media/sound/analyser.ts';
import { Microphone } from '../../../firmware/media/sound/microphone.ts';
import { openWav } from '../../../firmware/media/sound/wav.ts';
import { hasPrograms } from '../../support/peers.ts';
import { RATE_HZ, tone } from '../../support/sound.ts';

function hearing(samples, { autoGain = false, rateHz = RATE_HZ } = {}) {
  const analyser = new Analyser();
  analyser.autoGain = autoGain;
  analyser.hear(samples, 32_768, rateHz);
  return analyser;
}

describe('analysis', () => {
  test.each([8000, 44_100, 96_000])('a tone at a rate of %d has its amplitude in its band only', (rateHz) => {
    const sound = hearing(tone(1000, 0.3, { left: 0.6, right: 0.2, rateHz }), { rateHz });
    expect(sound.band(800, 1200)).toBeCloseTo(0.4, 2);
    expect(Math.max(sound.band(20, 800), sound.band(1200, 20_000))).toBeLessThan(0.005);
    expect(sound.rms('left', false)).toBeCloseTo(0.6, 2);
    expect(sound.rms('right', false)).toBeCloseTo(0.2, 2);
  });

  test('the automatic gain follows the music down, but does not lift the noise of a room', () => {
    const sound = hearing(tone(1000, 0.3, { left: 0.8 }), { autoGain: true });
    const levelAfter = (seconds, left) => {
      sound.hear(tone(1000, seconds, { left }), 32_768, RATE_HZ);
      return sound.band(800, 1200);
    };
    expect(levelAfter(0.2, 0.1)).toBeLessThan(0.2);
    expect(levelAfter(10, 0.1)).toBeCloseTo(0.9, 1);
    expect(levelAfter(15, 0.0005)).toBeLessThan(0.06);
  });

  test('a constant offset is no sound', () => {
    expect(hearing(new Int16Array(RATE_HZ).fill(3000)).rms('left', false)).toBeLessThan(0.001);
  });

  test('a trigger holds by band, sensitivity and threshold', () => {
    const sound = hearing(tone(2000, 0.2, { left: 0.3 }));
    const holds = (changes) => sound.triggered(triggerSchema.parse({ enabled: true, ...changes }));
    expect(holds({})).toBe(true);
    expect(holds({ lowHz: 2666, highHz: 1247 })).toBe(true);
    const others = [{ enabled: false }, { lowHz: 40, highHz: 200 }, { sensitivity: 10 }, { threshold: 80 }];
    expect(others.filter(holds)).toEqual([]);
  });
});

describe('the microphone', () => {
  function setUp() {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const input = new SimulatedAudio();
    return {
      input,
      microphone: new Microphone(input, { device: 'auto', autoGain: false }),
      scene: new AbortController(),
    };
  }

  test('is open only while a generator or the page listens', () => {
    const { input, microphone, scene } = setUp();
    expect(input.device).toBeUndefined();
    microphone.listen(scene.signal);
    vi.advanceTimersByTime(60_000);
    microphone.configure({ device: 'plughw:2', autoGain: false });
    expect(input.device).toBe('plughw:2');
    scene.abort();
    vi.advanceTimersByTime(6000);
    expect(input.device).toBeUndefined();

    const trigger = triggerSchema.parse({});
    microphone.triggerLevel(trigger);
    input.play(tone(2000, 0.2, { left: 0.2 }), RATE_HZ);
    expect(microphone.triggerLevel(trigger)).toBeCloseTo(0.5, 2);
    vi.advanceTimersByTime(6000);
    expect([input.device, ...microphone.problems()]).toEqual([undefined]);
  });

  test('is silent and says why while it is gone or stalled', () => {
    const { input, microphone, scene } = setUp();
    const sound = microphone.listen(scene.signal);
    const seen = () => [Math.round(10 * sound.rms('left', false)), ...microphone.problems()];
    input.play(tone(1000, 0.2), RATE_HZ);
    input.fail('it is gone');
    expect(seen()).toEqual([0, 'Sound: it is gone']);
    input.play(tone(1000, 0.2), RATE_HZ);
    expect(seen()).toEqual([5]);
    vi.advanceTimersByTime(1500);
    expect(seen()).toEqual([0, expect.stringContaining('delivers nothing')]);
  });

  test('is looked for among the cards that can capture', () => {
    const pcmList = '00-00: MAI PCM : MAI PCM : playback 1\n02-00: USB Audio : USB Audio : playback 1 : capture 1\n';
    expect(devicesToTry('auto', pcmList)).toEqual(['default', 'plughw:2,0']);
    expect(devicesToTry('hw:1,0', pcmList)).toEqual(['plughw:1,0']);
  });
});

describe.runIf(hasPrograms('ffmpeg'))('WAV files from ffmpeg', () => {
  const encode = (codec, levels, format = 'wav') =>
    execFileSync('ffmpeg', [
      '-v',
      'error',
      '-f',
      'lavfi',
      '-i',
      `aevalsrc=${levels}:s=48000:d=0.01`,
      '-c:a',
      codec,
      '-f',
      format,
      '-',
    ]);
  const open = (bytes) => openWav((position, length) => bytes.subarray(position, position + length));

  test.each([
    ['pcm_u8', '0.5|-0.25', -0.25],
    ['pcm_s16le', '0.5', 0.5],
    ['pcm_s24le', '0.5|-0.25|0|0|0|1', -0.25],
    ['pcm_s32le', '0.5|-0.25', -0.25],
    ['pcm_f32le', '0.5|-4', -1],
    ['pcm_f64le', '0.5|-0.25', -0.25],
  ])('%s with the channels %s', (codec, levels, right) => {
    const wav = open(encode(codec, levels));
    expect([wav.rateHz, ...wav.samples(479, 2)]).toEqual([48_000, 0.5, right, 0, 0]);
  });

  test('other kinds are refused with the way to convert them', () => {
    expect(() => open(encode('adpcm_ms', '0.5'))).toThrow(/compressed.*ffmpeg/);
    expect(() => open(encode('flac', '0.5', 'flac'))).toThrow(/not a WAV file.*ffmpeg/);
  });

  test('a damaged one is refused, or gives samples in range', () => {
    const whole = encode('pcm_f32le', '0.5|0.5');
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(140), fc.nat(255)), { maxLength: 4 }), fc.nat(400), (damage, length) => {
        const bytes = Buffer.from(whole.subarray(0, length));
        for (const [at, byte] of damage) bytes[at] = byte;
        let samples = [];
        try {
          samples = open(bytes).samples(0, 50);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
        }
        expect(samples.every((sample) => Math.abs(sample) <= 1)).toBe(true);
      }),
    );
  });
});
