/** A long job that offers a pause after each small piece, so that the engine can do it between frames. */
export type Work<Result> = Generator<void, Result, void>;

/** Does the job without a pause. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
