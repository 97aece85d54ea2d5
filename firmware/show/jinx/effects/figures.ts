import { SHAPES } from '../../../effects/figures/expanding-shapes.ts';
import { RAIN_DIRECTIONS } from '../../../effects/figures/falling-rain.ts';
import { RADAR_DIRECTIONS } from '../../../effects/figures/radar.ts';
import { LINE_MODES } from '../../../effects/figures/simple-lines.ts';
import type { Converters } from './converter.ts';
import { readFontStyle } from './text.ts';

export const figureConverters: Converters = {
  3: (fields) => ({
    effect: 'sine-lines',
    count: fields.int(0),
    waves: fields.int(4),
    audio: fields.flag(8),
    gain: fields.int(12),
    color1: fields.color(16),
    color2: fields.color(28),
    color3: fields.color(40),
  }),
  4: (fields) => ({
    effect: 'simple-lines',
    mode: fields.pick(0, LINE_MODES),
    color: fields.paint(12, 4),
    trail: fields.int(8),
    count: fields.int(24),
    beam: fields.int(28),
    phase: fields.int(32),
    topLeft: (fields.int(36) & 1) !== 0,
    topRight: (fields.int(36) & 2) !== 0,
    bottomLeft: (fields.int(36) & 4) !== 0,
    bottomRight: (fields.int(36) & 8) !== 0,
  }),
  8: (fields) => ({
    effect: 'strobe',
    on: fields.int(0),
    off: fields.int(4),
    trigger: fields.trigger(8, 12),
    color: fields.paint(32, 44),
    decay: fields.int(48),
  }),
  10: (fields) => ({
    effect: 'expanding-shapes',
    start: fields.int(0),
    growth: fields.int(4) - fields.int(0),
    count: fields.int(8),
    shape: fields.pick(12, SHAPES),
    color: fields.paint(48, 16, 841),
    fade: fields.flag(20),
    trigger: fields.trigger(24, 28),
    text: fields.wideText(60, 510),
    font: fields.text(570, 255),
    ...readFontStyle(fields, 825),
    characters: fields.flag(837),
  }),
  13: (fields) => ({
    effect: 'falling-rain',
    amount: fields.int(0),
    tail: fields.int(4),
    direction: fields.pick(8, RAIN_DIRECTIONS),
    color: fields.paint(12, 24, 28),
  }),
  15: (fields) => ({
    effect: 'radar',
    direction: fields.pick(0, RADAR_DIRECTIONS),
    thickness: fields.int(4),
    trail: fields.int(8),
    color: fields.paint(12, 24),
    offset: fields.int(28),
  }),
  16: (fields) => ({
    effect: 'starfield',
    color: fields.paint(0, 12),
    amount: fields.int(16),
    zoom: fields.int(24),
    rate: fields.int(28),
  }),
  18: (fields) => ({
    effect: 'fading-pixels',
    amount: fields.int(0),
    fade: fields.int(4),
    size: fields.int(8) + 1,
    color: fields.paint(16, 28, 12),
  }),
  23: (fields) => ({
    effect: 'raindrops',
    color: fields.paint(0, 12, 16),
    pause: fields.int(20),
    count: fields.int(24),
    size: fields.int(28),
    trigger: fields.trigger(32, 36),
  }),
};
