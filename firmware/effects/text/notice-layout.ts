/** Finds the way in which a notice is read most easily on a matrix. */
import type { Size } from '../../core/picture.ts';
import { CAPITALS_PER_EM, type Mask, type TextRequest } from '../../media/text/protocol.ts';
import { typeset } from '../../media/text/typesetter.ts';

/** The smallest letters are this many pixels high. */
export const SMALLEST_SIDE = 5;

/** Below this size Arial blurs, and the two sizes of the pixel font take over. */
const SMALLEST_ARIAL_EM = 12;
const PIXEL_EMS = [10, 7];
/** A letter that the pixel font lacks, and that cannot be read at its sizes. */
const FINE_LETTER = /[^\P{L}\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}]/u;
const SHRINK = 0.88;
/** Hardly any text needs less room than this for a character, in square ems. It saves trying sizes that cannot fit. */
const LEAST_CHARACTER_AREA = 0.25;
/** A long text scrolls in smaller letters, to stay near this many pixels. */
const SCROLL_PIXELS = 4_000_000;

export interface NoticeLayout {
  readonly mask: Mask;
  readonly scrolls: boolean;
}

function requestAt(text: string, em: number): TextRequest {
  const font = em < SMALLEST_ARIAL_EM ? 'Pixel' : 'Arial';
  return { text, font, em, bold: true, italic: false, smooth: true, align: 'center' };
}

/** The sizes whose capitals fit into some rows, the largest first. */
function emsFor(text: string, rows: number): number[] {
  const ems: number[] = [];
  for (let em = rows; em >= SMALLEST_ARIAL_EM; em = Math.floor(em * SHRINK)) ems.push(em);
  if (ems.length > 0 && FINE_LETTER.test(text)) return ems;
  return [...ems, ...PIXEL_EMS.filter((em) => em * CAPITALS_PER_EM <= rows)];
}

/** Standing still in the largest letters that fit, or else as one line that scrolls. Both sides are `SMALLEST_SIDE` or more. */
export async function layOutNotice(
  text: string,
  { width, height }: Size,
  lifetime: AbortSignal,
): Promise<NoticeLayout> {
  const ems = emsFor(text, height);
  for (const em of ems.filter((each) => text.length * LEAST_CHARACTER_AREA * each ** 2 <= width * height)) {
    const mask = await typeset({ ...requestAt(text, em), wrapWidth: width }, lifetime);
    // In the pixel font a descender that lacks its last row is still read.
    const rows = em < SMALLEST_ARIAL_EM ? height + 1 : height;
    if (mask.width <= width && mask.height <= rows) return { mask, scrolls: false };
  }
  // About four letters are in view at once.
  const largestEm = Math.min(width / 2.5, Math.sqrt(SCROLL_PIXELS / text.length));
  const em = ems.find((each) => each <= largestEm) ?? ems.at(-1)!;
  return { mask: await typeset(requestAt(text.replace(/\s+/g, ' '), em), lifetime), scrolls: true };
}
