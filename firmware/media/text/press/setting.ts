/** Settles which fonts draw a request, and at which size. */
import { codePoint as dingbatOf } from 'dingbat-to-unicode';
import { CAPITALS_PER_EM, type Font, type TextRequest } from '../protocol.ts';
import { loadFonts, loadUpload, visibleCharacters } from './faces.ts';
import { PIXEL_FAMILIES, type PixelFamily, STAND_INS } from './families.ts';
import { type Coverage, harden, squareDots } from './levels.ts';

/** Lengths are in the pixels of the canvas, each of which becomes `scale` pixels a side. */
export interface Setting {
  readonly text: string;
  /** For the `font` of a canvas. */
  readonly font: string;
  readonly missing: string;
  /** The height of the box of one line. */
  readonly lineHeight: number;
  /** From the top of the box to the first baseline. */
  readonly ascent: number;
  /** From one baseline to the next. */
  readonly pitch: number;
  readonly scale: number;
  /** Comes between drawing and enlarging. */
  finish(coverage: Coverage): Coverage;
}

// Both are measured from the text of Jinx!.
const ASCENT_PER_EM = 0.77;
const PITCH_PER_EM = 1.16;
/** The emoji that stand in for dingbats are larger and thinner than those. */
const DINGBAT_SIZE = 0.7;
const PLAIN = { bold: false, italic: false };

/** Windows also keeps the symbols of a dingbat font at U+F020 to U+F0FF. */
function toSymbols(text: string, typeface: string): string {
  return text.replace(
    /[!-\xff\uf021-\uf0ff]/g,
    (character) => dingbatOf(typeface, character.charCodeAt(0) & 0xff)?.string ?? ' ',
  );
}

function outlineSetting(request: TextRequest, font: Exclude<Font, 'Pixel'>): Setting {
  const isDingbats = font === 'Wingdings' || font === 'Webdings';
  const text = isDingbats ? toSymbols(request.text, font) : request.text;
  const { names, missing } =
    typeof font === 'string'
      ? loadFonts(text, request, STAND_INS[font])
      : loadFonts(text, request, [], loadUpload(font));
  const em = Math.max(1, Math.round(request.em));
  const style = `${request.italic ? 'italic ' : ''}${request.bold || isDingbats ? 'bold ' : ''}`;
  return {
    text,
    font: `${style}${isDingbats ? em * DINGBAT_SIZE : em}px ${names}`,
    missing,
    lineHeight: em,
    ascent: Math.floor(em * ASCENT_PER_EM),
    pitch: Math.round(em * PITCH_PER_EM),
    scale: 1,
    finish: request.smooth ? (coverage) => coverage : harden,
  };
}

/** The family whose capitals, enlarged by a whole number, come nearest to a height without passing it. */
function bestPixelFamily(families: readonly PixelFamily[], capitals: number): PixelFamily | undefined {
  const fitting = families.filter((family) => family.capitals <= capitals);
  return fitting.toSorted((a, b) => (capitals % a.capitals) - (capitals % b.capitals))[0];
}

function pixelSetting(request: TextRequest): Setting {
  const { text } = request;
  const smallest = PIXEL_FAMILIES.at(-1)!;
  const capitals = Math.max(smallest.capitals, Math.round(request.em * CAPITALS_PER_EM));
  const codePoints = visibleCharacters(text).map((character) => character.codePointAt(0)!);
  const able = PIXEL_FAMILIES.filter(({ family }) => codePoints.every((codePoint) => family(codePoint, PLAIN)));
  const chosen = bestPixelFamily(able, capitals) ?? bestPixelFamily(PIXEL_FAMILIES, capitals)!;
  const scale = Math.floor(capitals / chosen.capitals);
  // A character from a fallback would be drawn small and then enlarged, which nobody could read.
  if (scale > 1 && !able.includes(chosen)) return outlineSetting({ ...request, smooth: false }, 'Arial');
  const { names, missing } = loadFonts(text, PLAIN, [chosen.family]);
  return {
    text,
    font: `${chosen.nativeEm}px ${names}`,
    missing,
    lineHeight: chosen.capitals + 1,
    ascent: chosen.capitals + chosen.lift,
    pitch: Math.round(chosen.capitals / CAPITALS_PER_EM),
    scale,
    finish: (coverage) => squareDots(harden(coverage)),
  };
}

export function settingOf(request: TextRequest): Setting {
  const text = request.text.replace(/[^\P{Cc}\n]/gu, ' ').normalize();
  const { font } = request;
  return font === 'Pixel' ? pixelSetting({ ...request, text }) : outlineSetting({ ...request, text }, font);
}
