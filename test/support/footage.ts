/** For the tests of images, video and recordings. */
import { execFileSync } from 'node:child_process';
import { toHex } from '../../firmware/core/color.ts';
import { descendantsOf, readProc } from './processes.ts';

/** The pixels of a picture as `#rrggbb`. */
export const colorsOf = (picture) => Array.from(picture.pixels, toHex);

/** What `look` finds in each of the next frames. By default, the red of the first pixel. */
export async function film(playing, frames, look = (picture) => picture.bytes[0]) {
  const seen = [];
  while (seen.length < frames) seen.push(look(await playing.next()));
  return seen;
}

/** For a player with a live host: renders one more frame at each call, without waiting, as the wall does. */
export function liveFrames({ player }) {
  let frame = 0;
  return () => player.render(frame++ / 25);
}

export function ffmpeg(args, input) {
  return execFileSync('ffmpeg', ['-loglevel', 'error', '-y', ...args], { input, maxBuffer: 1e8 });
}

export const ffmpegsOf = (pid) => descendantsOf(pid).filter((child) => readProc(child, 'cmdline').startsWith('ffmpeg'));
