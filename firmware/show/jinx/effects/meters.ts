import { EDGES } from '../../../effects/meters/gauge.ts';
import type { Fields } from '../fields.ts';
import type { Converters } from './converter.ts';

const REVERSED = 4;

/** Both meters have these at the same offsets. */
function gauge(fields: Fields): Record<string, unknown> {
  const direction = fields.int(68);
  return {
    peaks: fields.flag(8),
    middleFrom: fields.int(12),
    topFrom: fields.int(16),
    gain: fields.int(20),
    baseColor: fields.color(24),
    middleColor: fields.color(36),
    topColor: fields.color(48),
    edge: EDGES[direction % REVERSED],
    reverse: direction >= REVERSED,
    blend: fields.flag(72),
  };
}

export const meterConverters: Converters = {
  11: (fields) => ({
    effect: 'spectrum',
    gaps: fields.flag(0),
    bands: fields.int(4),
    style: fields.flag(60) ? (fields.flag(64) ? 'filled-line' : 'line') : 'bars',
    ...gauge(fields),
  }),
  20: (fields) => ({
    effect: 'vu-meter',
    gap: fields.int(0),
    mono: fields.flag(4),
    thickness: fields.int(60),
    position: fields.int(64),
    autoGain: fields.flag(76),
    ...gauge(fields),
  }),
};
