/** What passes between the engine and the process that turns text into pixels. */
import type { Size } from '../../core/picture.ts';

export type FontName =
  | 'Arial'
  | 'Comic Sans MS'
  | 'Courier New'
  | 'Tahoma'
  | 'Times New Roman'
  | 'Verdana'
  | 'Pixel'
  | 'Wingdings'
  | 'Webdings';

export interface FontFile {
  readonly path: string;
  /** Differs whenever the content does. */
  readonly stamp: string;
}

export type Font = FontName | FontFile;

export type Alignment = 'left' | 'center' | 'right';

/** The height of capitals, as a part of the em. It is that of the stand-in for Arial. */
export const CAPITALS_PER_EM = 0.688;

export interface TextRequest {
  /** Lines end in `\n`. */
  readonly text: string;
  readonly font: Font;
  /** The font's size in pixels. The pixel font takes the largest of its sizes that is no larger. */
  readonly em: number;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly smooth: boolean;
  readonly align: Alignment;
  /** Lines are broken between words to stay within this many pixels. */
  readonly wrapWidth?: number;
}

/** The ink of a text, with no empty row or column round it. */
export interface Mask extends Size {
  /** How much of each pixel is covered, 0-255, in rows from the top left. */
  readonly levels: Uint8Array;
  /** What is placed and scrolled: as wide as the longest line with its spaces, and about one em high for each line. */
  readonly box: Size;
  /** Where the ink starts in the box. Accents and italics reach outside it. */
  readonly left: number;
  readonly top: number;
  /** The characters that no font has. */
  readonly missing: string;
}

export type TextAnswer = { readonly mask: Mask } | { readonly error: string };
