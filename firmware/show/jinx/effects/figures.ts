import type { Converters } from './converter.ts';

export const figureConverters: Converters = {};
