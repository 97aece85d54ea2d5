/** The locals of a compiled function. A script's variables are in memory, so that it can pause at any jump. */
import { F32, F64, I32, local } from './code.ts';

/** The function's one parameter: the position to go on from. */
export const position = local(0);
export const fuel = local(1);

/** Any expression may overwrite these, so they hold a value only while no other is worked out. */
export const int = local(2);
export const float = local(3);
export const double = local(4);
export const square = local(5);
export const tangent = local(6);

/** Only statements use these. */
export const pixelX = local(7);
export const pixelY = local(8);
export const color = local(9);
export const start = local(10);
export const limit = local(11);
export const step = local(12);

/** Of all but the parameter. */
export const LOCAL_TYPES = [I32, I32, F32, F64, F64, F64, I32, I32, I32, F32, F32, F32];
