/** A patch in reverse: from channels in the order of a cable back to a picture. */
import { Refusal } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import type { AreaBlock } from '../../core/patch/blocks.ts';
import { walkCable } from '../../core/patch/cable.ts';
import type { Size } from '../../core/picture.ts';

/** The wall for which the channels were made. */
export type ChannelLayout = Pick<
  AreaBlock,
  'width' | 'height' | 'start' | 'direction' | 'snake' | 'tiles' | 'order' | 'offset'
>;

export const pixelChannels = ({ order }: ChannelLayout): number => (order === 'mono' ? 1 : order.length);

/** A side that the layout leaves open is that of `fallback`. */
export function layoutSize(layout: ChannelLayout, fallback: Size): Size {
  const { width = fallback.width, height = fallback.height } = layout;
  if (width * height > LIMITS.pixels) {
    throw new Refusal(`${width}x${height} is more than the limit of ${LIMITS.pixels} pixels`, 'too-large');
  }
  return { width, height };
}

/** The result reads a frame from channel `first` on. It returns three bytes a pixel, valid until its next call. */
export function createUnwirer(layout: ChannelLayout, size: Size, first: number): (channels: Uint8Array) => Uint8Array {
  const places = new Int32Array(size.width * size.height);
  let led = 0;
  walkCable({ ...layout, ...size, x: 0, y: 0, white: 'off' }, size, (x, y) => {
    places[led++] = (y * size.width + x) * 3;
  });
  const stride = pixelChannels(layout);
  // `mono` has none of the letters, so all three colours read its one channel.
  const indexOf = (letter: string): number => Math.max(0, layout.order.indexOf(letter));
  const [r, g, b, w] = [indexOf('R'), indexOf('G'), indexOf('B'), layout.order.indexOf('W')];
  const rgb = new Uint8Array(places.length * 3);
  return (channels) => {
    for (let i = 0, at = first; i < places.length; i++, at += stride) {
      const white = w < 0 ? 0 : channels[at + w]!;
      const to = places[i]!;
      rgb[to] = Math.min(255, channels[at + r]! + white);
      rgb[to + 1] = Math.min(255, channels[at + g]! + white);
      rgb[to + 2] = Math.min(255, channels[at + b]! + white);
    }
    return rgb;
  };
}
