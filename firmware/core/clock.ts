/** Time as the core sees it. It never jumps. */
export interface Clock {
  nowMs(): number;
  /** Calls back once, at `dueMs` or as soon after as can be. Returns the function that cancels. */
  at(dueMs: number, callback: () => void): () => void;
}
