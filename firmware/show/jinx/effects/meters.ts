import type { Converters } from './converter.ts';

export const meterConverters: Converters = {};
