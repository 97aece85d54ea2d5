/** What a script may use. They count work and not time, so a script stops on every machine or on none. */
export const BUDGETS = {
  /** For `:init`, and for each frame. One is about an addition or a filled pixel. */
  operations: 2_000_000_000,
  gosubDepth: 100_000,
  /** For the arrays' low indices, which are stored side by side. */
  arrayBytes: 32 * 2 ** 20,
  denseIndices: 2 ** 21,
  /** Elements at higher indices, which are stored one by one. */
  sparseElements: 100_000,
  /** Of an open circle that crosses the picture. Its outline has to be walked from the start. */
  openRadius: 100_000,
  /** Words and font, in each of the faces that the style can give. */
  texts: 400,
  lineCharacters: 4000,
  bracketDepth: 100,
} as const;

export const counted = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');
