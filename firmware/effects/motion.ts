/** Positions that follow from the step alone, so that they are as exact after months as at the start. */

/** From 0 up to `period`, and round again. It also takes a negative distance. */
export function wrap(distance: number, period: number): number {
  return ((distance % period) + period) % period;
}

/** From 0 to `reach` and back, for ever. */
export function bounce(distance: number, reach: number): number {
  return reach > 0 ? reach - Math.abs(wrap(distance, 2 * reach) - reach) : 0;
}
