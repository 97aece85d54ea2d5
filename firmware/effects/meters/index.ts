import type { Effect } from '../../core/effect.ts';
import { spectrum } from './spectrum.ts';
import { vuMeter } from './vu-meter.ts';

/** Displays of sound. */
export const meterEffects: readonly Effect[] = [spectrum, vuMeter];
