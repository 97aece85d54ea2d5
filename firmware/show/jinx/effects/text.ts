import type { Converters } from './converter.ts';

export const textConverters: Converters = {};
