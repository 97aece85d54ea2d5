import { PERSPECTIVES } from '../../../effects/text/perspective.ts';
import { MOVEMENTS } from '../../../effects/text/scroller.ts';
import { ALIGNMENTS } from '../../../effects/text/scrolling-text.ts';
import type { Fields } from '../fields.ts';
import type { Converters } from './converter.ts';

const TEXT_BYTES = 762;

export function readFontStyle(fields: Fields, offset: number): { bold: boolean; italic: boolean; smooth: boolean } {
  return { bold: fields.flag(offset), italic: fields.flag(offset + 4), smooth: fields.flag(offset + 8) };
}

/** The field holds the text or the path of its file. A path is taken as 8-bit text unless that ends after one letter. */
function readSource(fields: Fields): { text: string; file?: string } {
  const wide = fields.wideText(0, TEXT_BYTES);
  if (!fields.flag(958)) return { text: wide.replaceAll('\\n', '\n') };
  return { text: '', file: fields.path(0).length > 1 ? fields.path(0) : wide.replaceAll('\\', '/') };
}

/** Jinx! stores the moment and not the author's time zone, so it is written in UTC. */
function readCountdown(fields: Fields): string | undefined {
  const seconds = fields.int(966);
  return seconds > 0 ? new Date(seconds * 1000).toISOString().replace('.000', '') : undefined;
}

export const textConverters: Converters = {
  5: (fields) => ({
    effect: 'text',
    ...readSource(fields),
    font: fields.text(762, 128),
    size: Number(fields.float(890).toFixed(2)),
    position: fields.int(894),
    ...readFontStyle(fields, 898),
    movement: fields.pick(910, MOVEMENTS),
    color: fields.paint(914, 942),
    wave: fields.flag(926),
    waveFrequency: fields.int(930),
    waveHeight: fields.int(934),
    align: fields.pick(938, ALIGNMENTS),
    perspective: fields.pick(946, PERSPECTIVES),
    angle: fields.int(950),
    dimming: fields.int(954),
    fileLines: fields.flag(962) ? 'last' : 'first',
    countdown: readCountdown(fields),
  }),
};
