/** A fixed text that can be drawn at any size at once, for scripts and Expanding Shapes. */
import { blue, type Color, green, red, rgb } from '../../core/color.ts';
import type { Surface } from '../../core/draw.ts';
import type { Files } from '../../core/host.ts';
import type { Size } from '../../core/picture.ts';
import { chooseFont, noteOf } from './fonts.ts';
import type { Mask } from './protocol.ts';
import { typeset } from './typesetter.ts';

export interface LetteringRequest {
  readonly text: string;
  /** As the user named it. */
  readonly font: string;
  readonly bold: boolean;
  readonly italic: boolean;
}

/** Where and how a lettering is drawn. Keep one, and change it between calls. */
export interface Stamp {
  x: number;
  y: number;
  /** Whether x and y are the middle of the text, or its top left corner. */
  centred: boolean;
  /** The font's size in pixels. Capitals are about seven tenths of it. */
  em: number;
  color: Color;
  smooth: boolean;
}

export interface Lettering {
  /** For `context.warn`: a font was replaced, or lacks a character. */
  readonly note: string | undefined;
  /** Allocates nothing, and takes time only for the pixels that are inside the picture. */
  draw(picture: Surface, stamp: Stamp): void;
}

const PIXEL_FONT_EMS = [7, 10];
const SMALLEST_MASTER_EM = 48;
const LARGEST_MASTER_EM = 160;
/** A long text gets a coarser master, to stay near this many pixels. */
const MASTER_PIXELS = 250_000;
/** The width of the thin strokes of a font. */
const STROKE_PER_EM = 0.08;

/** The text, drawn once. `sums` has, for each corner of a pixel, the total of the levels above and to the left of it. */
interface Master {
  readonly em: number;
  readonly mask: Mask;
  readonly sums: Uint32Array;
}

function createMaster(mask: Mask, em: number): Master {
  const { width, height, levels } = mask;
  const stride = width + 1;
  const sums = new Uint32Array(stride * (height + 1));
  for (let y = 0; y < height; y++) {
    for (let x = 0, inRow = 0; x < width; x++) {
      inRow += levels[y * width + x]!;
      sums[(y + 1) * stride + x + 1] = sums[y * stride + x + 1]! + inRow;
    }
  }
  return { em, mask, sums };
}

/** The total of the levels above and to the left of any point. */
function sumAt({ mask: { width, height }, sums }: Master, atX: number, atY: number): number {
  const x = Math.max(0, Math.min(width, atX));
  const y = Math.max(0, Math.min(height, atY));
  const column = Math.min(width - 1, x | 0);
  const row = Math.min(height - 1, y | 0);
  const upper = row * (width + 1) + column;
  const lower = upper + width + 1;
  const above = sums[upper]! + (sums[upper + 1]! - sums[upper]!) * (x - column);
  const below = sums[lower]! + (sums[lower + 1]! - sums[lower]!) * (x - column);
  return above + (below - above) * (y - row);
}

function blend(under: Color, color: Color, level: number): Color {
  const rest = 255 - level;
  return rgb(
    (red(color) * level + red(under) * rest) / 255,
    (green(color) * level + green(under) * rest) / 255,
    (blue(color) * level + blue(under) * rest) / 255,
  );
}

/** Each pixel gets the mean of the part of the master that it covers. */
function drawScaled(picture: Surface, master: Master, scale: number, stamp: Stamp): void {
  const { mask } = master;
  const { pixels } = picture;
  if (mask.width === 0) return;
  // The ink ends on a whole row, which keeps the baseline of small text sharp.
  const left = Math.round(stamp.x + (mask.left - (stamp.centred ? mask.box.width / 2 : 0)) * scale);
  const bottom = Math.round(stamp.y + (mask.top + mask.height - (stamp.centred ? mask.box.height / 2 : 0)) * scale);
  const top = bottom - mask.height * scale;
  // Half of a stroke must be enough to light a pixel, or one that lies between two pixels would vanish.
  const hardLevel = Math.min(1, stamp.em * STROKE_PER_EM) * 120;
  const fromX = Math.max(0, left);
  const toX = Math.min(picture.width, left + mask.width * scale);
  const toY = Math.min(picture.height, bottom);
  for (let y = Math.max(0, Math.floor(top)); y < toY; y++) {
    const upper = (y - top) / scale;
    const lower = (y + 1 - top) / scale;
    let before = 0;
    for (let x = fromX - 1; x < toX; x++) {
      const edge = (x + 1 - left) / scale;
      const total = sumAt(master, edge, lower) - sumAt(master, edge, upper);
      const level = Math.min(255, Math.round((total - before) * scale * scale));
      before = total;
      if (x < fromX || level <= 0) continue;
      const i = y * picture.width + x;
      if (stamp.smooth) pixels[i] = blend(pixels[i]!, stamp.color, level);
      else if (level >= hardLevel) pixels[i] = stamp.color;
    }
  }
}

/** The pixel font stays crisp: it takes the largest whole multiple of one of its sizes that fits. */
function drawPixelFont(picture: Surface, small: Master, large: Master, stamp: Stamp): void {
  const master = stamp.em >= large.em && stamp.em % large.em <= stamp.em % small.em ? large : small;
  drawScaled(picture, master, Math.max(1, Math.floor(stamp.em / master.em)), stamp);
}

/** Rejects with a `Refusal` if a font file is missing or damaged. `area` is the picture that it will be drawn on. */
export async function loadLettering(
  request: LetteringRequest,
  { area, files, lifetime }: { area: Size; files: Files; lifetime: AbortSignal },
): Promise<Lettering> {
  const chosen = await chooseFont(request.font, area.height, files);
  const { text, bold, italic } = request;
  const { font } = chosen;
  const wantedEm = Math.min(LARGEST_MASTER_EM, Math.max(SMALLEST_MASTER_EM, 2 * area.height));
  const affordableEm = Math.ceil(Math.sqrt(MASTER_PIXELS / Math.max(1, text.length)));
  const ems = font === 'Pixel' ? PIXEL_FONT_EMS : [Math.min(wantedEm, affordableEm)];
  const load = async (em: number): Promise<Master> =>
    createMaster(await typeset({ text, font, em, bold, italic, smooth: true, align: 'center' }, lifetime), em);
  const [first, second] = (await Promise.all(ems.map(load))) as [Master, Master?];
  return {
    note: noteOf(first.mask.missing, chosen.note),
    draw(picture, stamp) {
      if (!(stamp.em > 0)) return;
      if (second) drawPixelFont(picture, first, second, stamp);
      else drawScaled(picture, first, stamp.em / first.em, stamp);
    },
  };
}
