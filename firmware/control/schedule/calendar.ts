/**
 * When entries are due. All times here are local: what the clock on the wall shows, counted in milliseconds as if it
 * were UTC. Every day then has 24 hours, and a daylight-saving change is a jump of the present.
 */
import { getTimes } from 'suncalc';
import { type ScheduleEntry, type ScheduleSettings, WEEKDAYS } from './settings.ts';

export const MINUTE_MS = 60_000;
const DAY_MS = 24 * 60 * MINUTE_MS;
/** How far back and ahead an entry is looked for: far enough for one that comes once a year. */
const SEARCH_DAYS = 367;

export interface Occurrence {
  readonly localMs: number;
  readonly entry: ScheduleEntry;
  /** The entry's place in the settings. */
  readonly index: number;
}

function isInSeason({ from, until }: ScheduleEntry, date: string): boolean {
  const hasBegun = !from || date.slice(-from.length) >= from;
  const hasNotEnded = !until || date.slice(-until.length) <= until;
  const spansNewYear = from && until && until < from;
  return spansNewYear ? hasBegun || hasNotEnded : hasBegun && hasNotEnded;
}

function appliesOn(entry: ScheduleEntry, dayMs: number): boolean {
  const day = new Date(dayMs);
  if (entry.days.length > 0 && !entry.days.includes(WEEKDAYS[day.getUTCDay()]!)) return false;
  const date = day.toISOString().slice(0, 10);
  return isInSeason(entry, date) && (entry.dates.length === 0 || entry.dates.some((wanted) => date.endsWith(wanted)));
}

export class Calendar {
  readonly timeZone: string;
  readonly #settings: ScheduleSettings;
  readonly #format: Intl.DateTimeFormat;

  constructor(settings: ScheduleSettings) {
    this.#settings = settings;
    this.#format = new Intl.DateTimeFormat('en', {
      timeZone: settings.timeZone || undefined,
      timeZoneName: 'longOffset',
    });
    this.timeZone = this.#format.resolvedOptions().timeZone;
  }

  toLocal(epochMs: number): number {
    const [, sign = '+', hours = 0, minutes = 0] = /GMT([-+])(\d+):(\d+)/.exec(this.#format.format(epochMs)) ?? [];
    return epochMs + (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE_MS;
  }

  /** For each entry the last time that it was due, up to and with `localMs`. The earliest is first. */
  latest(localMs: number): Occurrence[] {
    return this.#search(localMs, -1);
  }

  /** For each entry the next time that it is due after `localMs`. The earliest is first. */
  upcoming(localMs: number): Occurrence[] {
    return this.#search(localMs, 1);
  }

  #search(nowMs: number, direction: 1 | -1): Occurrence[] {
    const todayMs = Math.floor(nowMs / DAY_MS) * DAY_MS;
    const found = this.#settings.schedule.flatMap((entry, index) => {
      // An offset can carry an entry into a neighbouring day, so the search starts on the other side of today.
      for (let days = -2; days <= SEARCH_DAYS && entry.enabled; days++) {
        const localMs = this.#timeOn(entry, todayMs + days * direction * DAY_MS);
        if (localMs !== undefined && localMs > nowMs === direction > 0) return [{ localMs, entry, index }];
      }
      return [];
    });
    return found.sort((a, b) => a.localMs - b.localMs);
  }

  #timeOn(entry: ScheduleEntry, dayMs: number): number | undefined {
    if (!appliesOn(entry, dayMs)) return undefined;
    const { at, offsetMinutes } = entry;
    const timeMs =
      at === 'sunrise' || at === 'sunset' ? this.#sunOn(at, dayMs) : dayMs + Date.parse(`1970-01-01T${at}Z`);
    return timeMs === undefined ? undefined : timeMs + offsetMinutes * MINUTE_MS;
  }

  /** Near the poles there are days without either. */
  #sunOn(event: 'sunrise' | 'sunset', dayMs: number): number | undefined {
    const { latitude, longitude } = this.#settings.place!;
    const localNoonMs = dayMs + DAY_MS / 2;
    const zoneOffsetMs = this.toLocal(localNoonMs) - localNoonMs;
    const time = getTimes(new Date(localNoonMs - zoneOffsetMs), latitude, longitude)[event];
    return time ? this.toLocal(time.getTime()) : undefined;
  }
}
