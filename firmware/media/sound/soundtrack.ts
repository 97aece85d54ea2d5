import { closeSync, openSync, readSync } from 'node:fs';
import { codeOf, messageOf, Refusal } from '../../core/errors.ts';
import type { SoundSource } from '../../core/sound.ts';
import { Analyser } from './analyser.ts';
import { openWav } from './wav.ts';

/** A WAV file in the place of the microphone, for rendering to a file. */
export interface Soundtrack extends SoundSource {
  /** Hears the file up to this time. */
  playTo(seconds: number): void;
  close(): void;
}

function play(descriptor: number): Soundtrack {
  const wav = openWav((position, length) => {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
  });
  const analyser = new Analyser();
  let heard = 0;
  return {
    listen: () => analyser,
    playTo(seconds) {
      const count = Math.round(seconds * wav.rateHz) - heard;
      analyser.hear(wav.samples(heard, count), 1, wav.rateHz);
      heard += count;
    },
    close: () => closeSync(descriptor),
  };
}

/** Throws a `Refusal` that names the file. */
export function openSoundtrack(path: string): Soundtrack {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    return play(descriptor);
  } catch (error) {
    if (descriptor !== undefined) closeSync(descriptor);
    throw new Refusal(`${path}: ${codeOf(error) === 'ENOENT' ? 'there is no such file' : messageOf(error)}`);
  }
}
