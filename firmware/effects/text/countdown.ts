/** The moment that `$COUNT` counts down to. */
import * as z from 'zod';
import { param } from '../../core/params.ts';

const TIME_OF_DAY = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/;
const SECONDS_PER_DAY = 86_400;

const dateSchema = z.iso.datetime({ local: true, offset: true });

/** Fills in what people leave out. A date without a time would otherwise be read as UTC. */
function completed(date: string): string {
  return date
    .replace(' ', 'T')
    .replace(/^[\d-]+$/, '$&T00:00')
    .replace(/T(\d):/, 'T0$1:')
    .replace(/T\d\d:\d\d(?!:)/, '$&:00');
}

const isMoment = (text: string): boolean => TIME_OF_DAY.test(text) || dateSchema.safeParse(completed(text)).success;

export const countdownParam = param(
  z.string().trim().refine(isMoment, { error: 'expected a time such as "18:30" or a date such as "2030-12-31 23:59"' }),
  '00:00',
  'Count down to',
  'For $COUNT: a time of day such as "18:30", which comes again each day, or a date such as "2030-12-31 23:59".',
);

function targetMs(moment: string, nowMs: number): number {
  const time = TIME_OF_DAY.exec(moment);
  if (!time) return Date.parse(completed(moment));
  const today = new Date(nowMs);
  const onDay = (days: number): number =>
    new Date(
      today.getFullYear(),
      today.getMonth(),
      today.getDate() + days,
      +time[1]!,
      +time[2]!,
      +(time[3] ?? 0),
    ).getTime();
  return onDay(0) >= nowMs ? onDay(0) : onDay(1);
}

export const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** `hh:mm:ss`, after the days if there are any. A date that has passed gives zeros. */
export function timeLeft(moment: string, nowMs: number): string {
  const wholeNowMs = Math.floor(nowMs / 1000) * 1000;
  const seconds = Math.max(0, Math.floor((targetMs(moment, wholeNowMs) - wholeNowMs) / 1000));
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  const clock = [Math.floor(seconds / 3600) % 24, Math.floor(seconds / 60) % 60, seconds % 60].map(twoDigits).join(':');
  return days > 0 ? `${days}d ${clock}` : clock;
}
