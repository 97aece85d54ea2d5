import type { Command } from '../../core/command.ts';
import type { WallClock } from '../../hal/wall-clock/wall-clock.ts';
import type { InputContext } from '../input.ts';
import { sleep } from '../timer.ts';
import { Calendar, MINUTE_MS, type Occurrence } from './calendar.ts';
import { catchUp } from './catch-up.ts';
import type { ScheduleSettings } from './settings.ts';

/** No timer is set for hours ahead, because the clock may jump meanwhile. */
const LOOK_INTERVAL_MS = 1000;
const ASK_TIME_INTERVAL_MS = 2000;
/** A smaller step is a correction: entries that it skips still run, and none runs twice. */
const JUMP_MS = MINUTE_MS;
/** No time zone goes back by more. */
const LONGEST_REPEAT_MINUTES = 120;

const formatLocal = (localMs: number): string => new Date(localMs).toISOString().slice(0, 16).replace('T', ' ');

class Schedule {
  readonly #calendar: Calendar;
  readonly #context: InputContext;
  /** The local time up to which entries have run. It stands still while autumn's hour repeats. */
  #doneMs = 0;
  #upcoming: Occurrence[] = [];

  constructor(settings: ScheduleSettings, context: InputContext) {
    this.#calendar = new Calendar(settings);
    this.#context = context;
  }

  /** Brings about what would play if the box had run all along. */
  catchUp(epochMs: number): void {
    const { controls } = this.#context;
    const recent = Array.from({ length: LONGEST_REPEAT_MINUTES }, (_, minutes) => epochMs - minutes * MINUTE_MS);
    this.#passTo(Math.max(...recent.map((timeMs) => this.#calendar.toLocal(timeMs))));
    const due = this.#calendar.latest(this.#doneMs);
    const commands = catchUp(
      due.map(({ entry }) => entry.command),
      controls.state(),
      controls.show(),
    );
    for (const [place, occurrence] of due.entries()) this.#run(occurrence, commands[place]!);
  }

  /** Runs what has come due, and returns the time until the next entry. */
  advance(epochMs: number): number {
    const localMs = this.#calendar.toLocal(epochMs);
    const due = this.#upcoming.filter((occurrence) => occurrence.localMs <= localMs);
    for (const occurrence of due) this.#run(occurrence, occurrence.entry.command);
    // An entry for a date far ahead comes into view as the days pass.
    const isNewDay = formatLocal(localMs).slice(0, 10) > formatLocal(this.#doneMs).slice(0, 10);
    if (due.length > 0 || isNewDay) this.#passTo(localMs);
    return (this.#upcoming[0]?.localMs ?? Number.POSITIVE_INFINITY) - localMs;
  }

  #passTo(localMs: number): void {
    this.#doneMs = localMs;
    this.#upcoming = this.#calendar.upcoming(localMs);
    const [next] = this.#upcoming;
    const when = next && `${formatLocal(next.localMs)} (${this.#calendar.timeZone})`;
    this.#context.status.set(
      'ok',
      next ? `Entry ${next.index + 1} is next, at ${when}` : 'Nothing is due within a year',
    );
  }

  #run({ entry, index }: Occurrence, command: Command): void {
    if (Object.keys(command).length === 0) return;
    this.#context.status.received++;
    this.#context.commander.send(command, { origin: `entry ${index + 1} (${entry.at})` });
  }
}

async function waitForTime(wall: WallClock, context: InputContext): Promise<void> {
  const { status, lifetime } = context;
  while (!lifetime.aborted && !(await wall.isKnown())) {
    status.fault('time', 'the time is not known yet, so the schedule waits; connect the network or fit a clock module');
    await sleep(context, ASK_TIME_INTERVAL_MS);
  }
  status.fault('time', undefined);
}

/** Keeps the box to the schedule until the lifetime ends. Each turn of the outer loop begins at a boot or a jump. */
export async function runSchedule(settings: ScheduleSettings, wall: WallClock, context: InputContext): Promise<void> {
  const { clock, lifetime } = context;
  const schedule = new Schedule(settings, context);
  const offsetMs = (): number => wall.epochMs() - clock.nowMs();
  while (!lifetime.aborted) {
    await waitForTime(wall, context);
    let lastOffsetMs = offsetMs();
    schedule.catchUp(wall.epochMs());
    while (!lifetime.aborted && Math.abs(offsetMs() - lastOffsetMs) <= JUMP_MS) {
      lastOffsetMs = offsetMs();
      await sleep(context, Math.min(LOOK_INTERVAL_MS, schedule.advance(wall.epochMs())));
    }
  }
}
