import type { Cue } from './scene/stage.ts';
import type { Chase, ChaseStep } from './show.ts';
import { SLACK } from './time.ts';

/** A shorter chase does not start, so that it cannot loop wildly. */
const SHORTEST_CHASE_MS = 2000;
/** How long before its step a scene is loaded. */
const LOAD_AHEAD_MS = 3000;
/** One for each side. */
const MOST_CUES = 2;

/** Whole milliseconds add up without drift. */
const durationMs = (step: ChaseStep): number => Math.round(step.seconds * 1000);
const totalMs = (chase: Chase): number => chase.steps.reduce((sum, step) => sum + durationMs(step), 0);

/** Why the chase cannot start, if it cannot. */
export function chaseFault(chase: Chase): string | undefined {
  const ms = totalMs(chase);
  if (ms >= SHORTEST_CHASE_MS) return undefined;
  return `"${chase.name}" lasts ${ms / 1000} s, but a chase must last at least ${SHORTEST_CHASE_MS / 1000} seconds`;
}

export interface ChaseTarget {
  /** Loads the scene of a step that has one. */
  cue(step: ChaseStep): Cue | undefined;
  /** Carries out a step that has no scene. */
  set(step: ChaseStep): void;
}

/** One run of a chase. Each step is due at the sum of the durations before it, however late the last one came. */
export class ChaseRun {
  #chase: Chase;
  readonly #target: ChaseTarget;
  readonly #cues = new Map<number, Cue | undefined>();
  #next = 0;
  #dueMs = 0;
  #startSeconds: number | undefined;
  #finished = false;

  /** The first steps take place at once. Their time runs from the next frame. */
  constructor(chase: Chase, target: ChaseTarget) {
    this.#chase = chase;
    this.#target = target;
    this.#runUntil(0);
  }

  get chase(): Chase {
    return this.#chase;
  }

  get finished(): boolean {
    return this.#finished;
  }

  /** Goes on from the same step with an edited chase. What was loaded ahead may be out of date. */
  follow(chase: Chase): void {
    this.dropCues();
    this.#chase = chase;
    this.#next = Math.min(this.#next, chase.steps.length);
  }

  tick(seconds: number): void {
    this.#startSeconds ??= seconds;
    const nowMs = (seconds - this.#startSeconds + SLACK) * 1000;
    // Loading ahead waits for a frame in which no step is due, which spreads the work.
    if (this.#dueMs <= nowMs) this.#runUntil(nowMs);
    else if (this.#dueMs - nowMs <= LOAD_AHEAD_MS && this.#cues.size === 0) this.#loadAhead();
  }

  dropCues(): void {
    for (const cue of this.#cues.values()) cue?.drop();
    this.#cues.clear();
  }

  #runUntil(nowMs: number): void {
    const { steps, loop } = this.#chase;
    // After a long stall, whole laps are skipped.
    const lapMs = totalMs(this.#chase);
    if (loop) this.#dueMs += Math.max(0, Math.floor((nowMs - this.#dueMs) / lapMs) - 1) * lapMs;
    while (this.#dueMs <= nowMs) {
      this.#finished = this.#next === steps.length && !loop;
      if (this.#finished) return;
      const index = this.#next % steps.length;
      const step = steps[index]!;
      const cue = this.#cues.get(index) ?? this.#target.cue(step);
      this.#cues.delete(index);
      if (cue && 'fade' in step) cue.take(step.fade);
      else this.#target.set(step);
      this.#next = index + 1;
      this.#dueMs += durationMs(step);
    }
  }

  /** Loads the next step, and those that follow it at the same instant. */
  #loadAhead(): void {
    const { steps, loop } = this.#chase;
    for (let at = this.#next, loaded = 0; loaded < MOST_CUES && (loop || at < steps.length); at++) {
      const step = steps[at % steps.length]!;
      const cue = this.#target.cue(step);
      this.#cues.set(at % steps.length, cue);
      if (cue) loaded++;
      if (durationMs(step) > 0) return;
    }
  }
}
