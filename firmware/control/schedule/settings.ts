import * as z from 'zod';
import { commandSchema } from '../../core/command.ts';
import { decimal, flag, param, whole } from '../../core/params.ts';

/** In the order of `Date.getUTCDay`. */
export const WEEKDAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'] as const;

/** `7:30`, `7.30` and `7:30 pm` become `07:30` and `19:30`. */
function spellTime(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const word = value.trim().toLowerCase();
  const [, hour, rest, half] = /^(\d\d?)((?:[:.]\d\d){0,2})\s*([ap]m)?$/.exec(word) ?? [];
  if (!hour || (half ? Number(hour) > 12 : !rest)) return word;
  const hours = half ? (Number(hour) % 12) + (half === 'pm' ? 12 : 0) : Number(hour);
  return String(hours).padStart(2, '0') + (rest || ':00').replaceAll('.', ':');
}

const TIME_RULE = 'expected a time from "00:00" to "23:59", "sunrise" or "sunset"';
const timeSchema = z.preprocess(
  spellTime,
  z.string({ error: TIME_RULE }).regex(/^(([01]\d|2[0-3])(:[0-5]\d){1,2}|sunrise|sunset)$/, { error: TIME_RULE }),
);

const weekdaySchema = z.preprocess(
  (value) =>
    typeof value === 'string'
      ? value
          .trim()
          .toLowerCase()
          .replace(/^(\w{3})\w*day$/, '$1')
      : value,
  z.enum(WEEKDAYS, { error: `expected one of ${WEEKDAYS.join(', ')}` }),
);

const hasYear = (date: string): boolean => date.length > '12-24'.length;

function isDate(date: string): boolean {
  // 2000 was a leap year, so 02-29 passes.
  const full = hasYear(date) ? date : `2000-${date}`;
  return /^\d{4}-\d\d-\d\d$/.test(full) && new Date(full).toJSON()?.startsWith(full) === true;
}

const dateSchema = z
  .string()
  .trim()
  .refine(isDate, { error: 'expected a date such as "2027-12-24", or "12-24" for every year' });

const DATE_HELP = 'Such as 2027-12-24, or 12-24 for every year.';

const entrySchema = z
  .strictObject({
    enabled: flag(true, 'Enabled'),
    at: timeSchema.meta({ title: 'At', description: 'A time such as 07:30, or sunrise or sunset.' }),
    offsetMinutes: param(whole(-720, 720), 0, 'Offset (minutes)', 'Below 0 is earlier.'),
    days: param(z.array(weekdaySchema), [], 'Weekdays', 'None means every day.'),
    dates: param(z.array(dateSchema).max(366), [], 'Only on these dates', DATE_HELP),
    from: dateSchema.optional().meta({ title: 'First date', description: DATE_HELP }),
    until: dateSchema.optional().meta({ title: 'Last date', description: DATE_HELP }),
    command: commandSchema.meta({ title: 'Command', widget: 'command' }),
  })
  .superRefine(({ from, until }, context) => {
    if (!from || !until) return;
    const refuse = (message: string): void => context.addIssue({ code: 'custom', path: ['until'], message });
    if (hasYear(from) !== hasYear(until)) refuse('give a year in both from and until, or in neither');
    else if (hasYear(from) && until < from) refuse(`expected ${from} or later`);
  });

function isTimeZone(timeZone: string): boolean {
  try {
    return timeZone === '' || Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

/** The keys that the schedule adds to the box's settings. */
export const scheduleShape = {
  timeZone: param(
    z.string().trim().refine(isTimeZone, { error: 'expected a time zone such as "Europe/Berlin"' }),
    '',
    'Time zone',
    "Such as Europe/Berlin. Empty takes the system's.",
  ),
  place: z
    .strictObject({
      latitude: decimal(-90, 90).meta({ title: 'Latitude', description: 'Degrees north; south is below 0.' }),
      longitude: decimal(-180, 180).meta({ title: 'Longitude', description: 'Degrees east; west is below 0.' }),
    })
    .optional()
    .meta({ title: 'Place', description: 'For sunrise and sunset.' }),
  schedule: z.array(entrySchema).max(500).default([]).meta({ title: 'Schedule' }),
};

export type ScheduleSettings = z.output<z.ZodObject<typeof scheduleShape>>;
export type ScheduleEntry = z.output<typeof entrySchema>;

export function followsSun({ at }: ScheduleEntry): boolean {
  return at === 'sunrise' || at === 'sunset';
}

/** For `superRefine` on the settings that hold `scheduleShape`. */
export function checkPlace({ place, schedule }: ScheduleSettings, context: z.RefinementCtx): void {
  const index = schedule.findIndex(followsSun);
  if (place || index < 0) return;
  const message = 'sunrise and sunset need "place", with the latitude and longitude of the box';
  context.addIssue({ code: 'custom', path: ['schedule', index, 'at'], message });
}
