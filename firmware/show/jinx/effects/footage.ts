import type { Converters } from './converter.ts';

export const footageConverters: Converters = {};
