import { BLACK, type Color, fromHex } from '../../core/color.ts';
import { defineEffect } from '../../core/effect.ts';
import { choice, flag, slider } from '../../core/params.ts';
import { Gauge, gaugeParams, NEUTRAL_GAIN } from './gauge.ts';
import { Needle } from './needle.ts';

const LOWEST_HZ = 43;
const HIGHEST_HZ = 15_394;
/** Music spreads over many bands, so a bar is full at less than the whole level. */
const FULL_BAND = 0.5;

function drawBars(gauge: Gauge, needles: readonly Needle[], hasGaps: boolean): void {
  const gap = hasGaps && gauge.lanes >= 2 * needles.length ? 1 : 0;
  for (let i = 0; i < needles.length; i++) {
    const { level, peak } = needles[i]!;
    const lane = Math.floor((i * gauge.lanes) / needles.length);
    const width = Math.floor(((i + 1) * gauge.lanes) / needles.length) - lane - gap;
    gauge.bar(lane, width, Math.max(1, gauge.lengthOf(level)), gauge.lengthOf(peak));
  }
}

/** A smooth curve without gaps through the middles of the bands. */
function drawCurve(
  gauge: Gauge,
  needles: readonly Needle[],
  of: 'level' | 'peak',
  color: Color,
  isFilled: boolean,
): void {
  const last = needles.length - 1;
  for (let lane = 0, before = 0; lane < gauge.lanes; lane++) {
    const position = Math.max(0, Math.min(last, ((lane + 0.5) * needles.length) / gauge.lanes - 0.5));
    const band = Math.floor(position);
    const share = position - band;
    const from = needles[band]![of];
    const level = from + (needles[Math.min(last, band + 1)]![of] - from) * share * share * (3 - 2 * share);
    const height = Math.max(0, gauge.lengthOf(level) - 1);
    gauge.fill(lane, 1, isFilled ? 0 : height, height, color);
    // The higher of two neighbours reaches down to the lower.
    if (lane > 0)
      gauge.fill(height > before ? lane : lane - 1, 1, Math.min(height, before) + 1, Math.max(height, before), color);
    before = height;
  }
}

export const spectrum = defineEffect({
  id: 'spectrum',
  label: 'Spectrum Analyzer',
  description: 'The sound by pitch, from low to high notes, as bars or as a curve.',
  motion: 'stepped',
  params: {
    style: choice(['bars', 'line', 'filled-line'], 'bars', 'Style'),
    bands: slider(4, 64, 16, 'Bands', 'There is at most one for each pixel.'),
    gaps: flag(true, 'Gaps between the bars'),
    ...gaugeParams({ edge: 'bottom', middleFrom: 69, topFrom: 82, blend: false }),
  },
  create(params, { picture, host, lifetime }) {
    const { style, bands, gaps, gain, peaks, reverse } = params;
    const sound = host.sound.listen(lifetime);
    const gauge = new Gauge(picture, params);
    const count = Math.min(bands, gauge.lanes);
    const edgesHz = Array.from({ length: count + 1 }, (_, i) => LOWEST_HZ * (HIGHEST_HZ / LOWEST_HZ) ** (i / count));
    const needles = Array.from({ length: count }, () => new Needle());
    const [baseColor, topColor] = [fromHex(params.baseColor), fromHex(params.topColor)];
    return {
      draw() {
        for (let i = 0; i < count; i++) {
          // The root is nearer to how loud it seems, and keeps the treble from vanishing beside the bass.
          const loudness = Math.sqrt(sound.band(edgesHz[i]!, edgesHz[i + 1]!) / FULL_BAND);
          needles[reverse ? count - 1 - i : i]!.step((loudness * gain) / NEUTRAL_GAIN);
        }
        picture.fill(BLACK);
        if (style === 'bars') return drawBars(gauge, needles, gaps);
        if (peaks) drawCurve(gauge, needles, 'peak', topColor, false);
        drawCurve(gauge, needles, 'level', baseColor, style === 'filled-line');
      },
    };
  },
});
