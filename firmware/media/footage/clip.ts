/** What the engine asks of the decoder process, and how the answer is framed. */
import type { Region, Size } from '../../core/picture.ts';
import type { Framing } from './fit.ts';
import type { Tone } from './tone.ts';
import type { ChannelLayout } from './wiring.ts';

export interface RecordingSource {
  readonly kind: 'recording';
  readonly path: string;
  readonly loop: boolean;
  readonly outKind: 'auto' | 'plain' | 'glediator';
  readonly layout: ChannelLayout;
}

export interface VideoSource {
  readonly kind: 'video';
  readonly path: string;
  readonly loop: boolean;
  /** Without it the frames follow each other at the rate of Jinx!, whatever the file says. */
  readonly ownRate: boolean;
}

export interface ScreenSource {
  readonly kind: 'screen';
  readonly display: string;
  /** A side of 0 reaches to the edge of the screen. */
  readonly area: Region;
}

export type Source =
  | { readonly kind: 'image'; readonly path: string }
  | { readonly kind: 'camera'; readonly device: string }
  | RecordingSource
  | VideoSource
  | ScreenSource;

/** How the frames are wanted. */
export interface Look {
  readonly size: Size;
  readonly framing: Framing;
  readonly tone?: Tone;
}

/** Sent as one line of JSON. Each clip has a connection of its own, and ends with it. */
export interface ClipRequest extends Look {
  readonly source: Source;
}

/** Three bytes a pixel, in rows from the top left. */
export interface RgbImage extends Size {
  readonly rgb: Uint8Array;
}

/** What a source yields: a picture and the time from which it shows, or a note for the state. */
export type Shot = { readonly image: RgbImage; readonly seconds: number } | { readonly note: string };

/** Each record of the answer starts with its kind (4 bytes), the length of its body (4) and its time in seconds (8). */
export const HEAD_BYTES = 16;
export const LONGEST_TEXT_BYTES = 4096;

export const RECORD = {
  /** The pixels of a `Picture`. */
  frame: 1,
  note: 2,
  /** The last frame stays. */
  end: 3,
  /** The source is at fault, and only a change to it can help. */
  refusal: 4,
  /** Worth another try. */
  mishap: 5,
} as const;
