/** Frame times are fractions such as 7/25. This much slack keeps rounding from putting an event one frame late. */
export const SLACK = 1e-6;

/** The frame rate of Jinx!, in which its strobe, fades and colour cycles are counted. */
export const JINX_FPS = 25;
