import type { Converters } from './converter.ts';

export const scriptedConverters: Converters = {};
