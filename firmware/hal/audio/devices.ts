import { ANY_DEVICE } from './audio.ts';

/**
 * The ALSA devices to try, in order. `pcmList` is the text of /proc/asound/pcm. On a Pi `default` is an HDMI output
 * that cannot capture, so the cards that can follow it. `plughw` makes stereo of a mono microphone; `hw` does not.
 */
export function devicesToTry(device: string, pcmList: string): string[] {
  if (device !== ANY_DEVICE) return [device.replace(/^hw:/, 'plughw:')];
  const inputs = [...pcmList.matchAll(/^(\d+)-(\d+):.*: capture \d+\s*$/gm)];
  return ['default', ...inputs.map(([, card, number]) => `plughw:${Number(card)},${Number(number)}`)];
}
