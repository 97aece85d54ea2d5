import { createCanvas } from '@napi-rs/canvas';
import type { Region } from '../../../core/picture.ts';
import type { Alignment, Mask, TextRequest } from '../protocol.ts';
import { type Coverage, cropAndEnlarge } from './levels.ts';
import { settingOf } from './setting.ts';
import { wrap } from './wrap.ts';

const LARGEST_TEXT_PIXELS = 16_000_000;
/** A canvas takes four bytes a pixel, and as much again to read, so a long text is drawn in parts. */
const TILE_PIXELS = 500_000;
const INDENTS: Record<Alignment, number> = { left: 0, center: 0.5, right: 1 };

const ruler = createCanvas(1, 1).getContext('2d');

interface Line {
  readonly text: string;
  readonly x: number;
  readonly baseline: number;
  /** A little more than its ink covers. */
  readonly ink: Region;
}

function placeLine(text: string, x: number, baseline: number): Line {
  const metrics = ruler.measureText(text);
  const left = Math.floor(Math.min(0, -metrics.actualBoundingBoxLeft)) - 2;
  const right = Math.ceil(Math.max(metrics.width, metrics.actualBoundingBoxRight)) + 2;
  const above = Math.ceil(metrics.actualBoundingBoxAscent) + 2;
  const below = Math.ceil(metrics.actualBoundingBoxDescent) + 2;
  return { text, x, baseline, ink: { x: x + left, y: baseline - above, width: right - left, height: above + below } };
}

function boundsOf(lines: readonly Line[]): Region {
  let [x, y, right, bottom] = [0, 0, 1, 1];
  for (const { ink } of lines) {
    x = Math.min(x, ink.x);
    y = Math.min(y, ink.y);
    right = Math.max(right, ink.x + ink.width);
    bottom = Math.max(bottom, ink.y + ink.height);
  }
  return { x, y, width: right - x, height: bottom - y };
}

function drawLines(lines: readonly Line[], font: string, bounds: Region): Coverage {
  const { width, height } = bounds;
  const levels = new Uint8Array(width * height);
  const tileWidth = Math.min(width, Math.ceil(TILE_PIXELS / height));
  const context = createCanvas(tileWidth, height).getContext('2d');
  context.font = font;
  // Skia thins dark text and thickens light text, for screens. With this grey it gives the true coverage.
  context.fillStyle = '#555555';
  for (let start = 0; start < width; start += tileWidth) {
    context.clearRect(0, 0, tileWidth, height);
    for (const { text, x, baseline } of lines) {
      // Without a largest width, a line is squeezed into 100,000 pixels.
      context.fillText(text, x - bounds.x - start, baseline - bounds.y, width);
    }
    const columns = Math.min(tileWidth, width - start);
    const { data } = context.getImageData(0, 0, columns, height);
    for (let y = 0, alpha = 3; y < height; y++) {
      for (let x = 0; x < columns; x++, alpha += 4) levels[y * width + start + x] = data[alpha]!;
    }
  }
  return { width, height, levels, left: bounds.x, top: bounds.y };
}

export function rasterise(request: TextRequest): Mask {
  const { text, font, missing, lineHeight, ascent, pitch, scale, finish } = settingOf(request);
  ruler.font = font;
  const widthOf = (line: string): number => Math.round(ruler.measureText(line).width);
  const { wrapWidth } = request;
  const texts = text
    .split('\n')
    .flatMap((line) => (wrapWidth === undefined ? line : wrap(line, (part) => widthOf(part) * scale <= wrapWidth)));
  const widths = texts.map(widthOf);
  const width = widths.reduce((widest, each) => Math.max(widest, each));
  const lines = texts.map((line, i) =>
    placeLine(line, Math.floor((width - widths[i]!) * INDENTS[request.align]), ascent + i * pitch),
  );
  const bounds = boundsOf(lines);
  if (bounds.width * bounds.height * scale ** 2 > LARGEST_TEXT_PIXELS) {
    const limit = `the limit of ${LARGEST_TEXT_PIXELS / 1e6} million pixels`;
    throw new Error(`${text.length} characters at this size pass ${limit}; shorten the text or make it smaller`);
  }
  const coverage = drawLines(lines, font, bounds);
  const box = { width: width * scale, height: (lines.length > 1 ? lines.length * pitch : lineHeight) * scale };
  return { ...cropAndEnlarge(finish(coverage), scale), box, missing };
}
