import { blue, green, red } from '../color.ts';
import type { Picture, Size } from '../picture.ts';
import type { PatchBlock } from './blocks.ts';
import { countLeds, walkCable } from './cable.ts';
import { channelsPerPixel, type DeviceLayout, layOut, type Wall } from './layout.ts';

/** The fourth byte of every pixel is 0, so it stands for a channel without a colour. */
export const DARK = 3;
const NO_PIXEL = -1;

/** The LEDs of one block, which all have their channels in the same places. */
interface Strand {
  readonly first: number;
  readonly width: number;
  /** How far each colour's channel lies from the LED's first. `w` is -1 without a derived white. */
  readonly r: number;
  readonly g: number;
  readonly b: number;
  readonly w: number;
  /** For each LED, the index of its pixel in the picture, or `NO_PIXEL`. */
  readonly pixels: Int32Array;
}

/** What each channel of one device carries. */
export interface PatchTable {
  readonly channels: number;
  readonly channelsPerPixel: number;
  readonly pixelShift: number;
  /** What a frame is made from. The three lists below describe the same channel by channel. */
  readonly strands: readonly Strand[];
  /** For each channel, the index of the byte that it copies from the picture, or `DARK`. */
  readonly source: Uint32Array;
  /** Channels that carry their pixel's brightness instead. */
  readonly mono: Uint32Array;
  /** For each pixel with a derived white: its red, green, blue and white channel. */
  readonly white: Uint32Array;
  /** What looks like a mistake, a sentence each. Such a patch still plays. */
  readonly warnings: readonly string[];
}

/** For red, green, blue and white: how far its channel lies from the pixel's first, or -1. */
function channelPlaces(block: PatchBlock, first: number): number[] {
  if ('channels' in block) return [...block.channels.map((channel) => channel - first), -1];
  return block.order === 'mono' ? [0, 0, 0, -1] : [...'RGBW'].map((letter) => block.order.indexOf(letter));
}

function compileDevice(layout: DeviceLayout, matrix: Size): PatchTable {
  const source = new Uint32Array(layout.channels).fill(DARK);
  const mono = new Set<number>();
  const white: number[] = [];
  const strands: Strand[] = [];
  const warnings = layout.blocks.length === 0 ? ['no pixel is patched to it, so it stays dark'] : [];
  for (const { block, index, first } of layout.blocks) {
    const [r, g, b, w] = channelPlaces(block, first) as [number, number, number, number];
    const width = channelsPerPixel(block);
    const derivesWhite = w >= 0 && 'white' in block && block.white === 'derived';
    const faults = new Set<string>();
    const pixels = new Int32Array(countLeds(block, matrix)).fill(NO_PIXEL);
    strands.push({ first, width, r, g, b, w: derivesWhite ? w : -1, pixels });
    let at = first - width;
    walkCable(block, matrix, (x, y) => {
      at += width;
      if (x < 0) return;
      if (x >= matrix.width || y >= matrix.height) {
        faults.add(`reaches outside the ${matrix.width}x${matrix.height} matrix`);
      } else if (at + Math.max(r, g, b, w) >= layout.channels) {
        faults.add(`needs more than the device's ${layout.channels} channels`);
      } else {
        if (source[at + r] !== DARK || source[at + g] !== DARK || source[at + b] !== DARK) {
          faults.add('uses channels that an earlier block has');
          for (const place of [r, g, b]) mono.delete(at + place);
        }
        const pixel = (y * matrix.width + x) * 4;
        pixels[(at - first) / width] = pixel / 4;
        source[at + b] = pixel + 2;
        source[at + g] = pixel + 1;
        source[at + r] = pixel;
        if (r === g && g === b) mono.add(at + r);
        if (derivesWhite) white.push(at + r, at + g, at + b, at + w);
      }
    });
    for (const fault of faults) warnings.push(`patch[${index}] ${fault}`);
  }
  const { channels, channelsPerPixel: pixelChannels } = layout;
  return {
    channels,
    channelsPerPixel: pixelChannels,
    pixelShift: layout.pixelShift,
    strands,
    source,
    mono: Uint32Array.from(mono),
    white: Uint32Array.from(white),
    warnings,
  };
}

/** The table of each device, by id. */
export function compilePatch(wall: Wall): Map<string, PatchTable> {
  return new Map([...layOut(wall)].map(([id, layout]) => [id, compileDevice(layout, wall.matrix)]));
}

function applyStrand({ first, width, r, g, b, w, pixels }: Strand, colors: Uint32Array, channels: Uint8Array): void {
  const isMono = r === g && g === b;
  for (let led = 0, at = first; led < pixels.length; led++, at += width) {
    const pixel = pixels[led]!;
    if (pixel === NO_PIXEL) continue;
    const color = colors[pixel]!;
    if (isMono) {
      // The brightest colour, so that pure red or blue still lights a white lamp fully.
      channels[at] = Math.max(red(color), green(color), blue(color));
      continue;
    }
    const grey = w < 0 ? 0 : Math.min(red(color), green(color), blue(color));
    channels[at + b] = blue(color) - grey;
    channels[at + g] = green(color) - grey;
    channels[at + r] = red(color) - grey;
    if (w >= 0) channels[at + w] = grey;
  }
}

/** Fills a device's channels from the picture. */
export function applyPatch({ strands }: PatchTable, picture: Picture, channels: Uint8Array): void {
  channels.fill(0);
  for (const strand of strands) applyStrand(strand, picture.pixels, channels);
}
