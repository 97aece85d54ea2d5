import type { VarValue } from '../../core/effect.ts';
import { checkTextLength } from '../../media/text/typesetter.ts';
import { timeLeft, twoDigits } from './countdown.ts';

export interface Facts {
  readonly nowMs: number;
  readonly countdown: string;
  /** By name in lower case. */
  readonly vars: ReadonlyMap<string, VarValue>;
}

const hoursAndMinutes = (date: Date): string => `${twoDigits(date.getHours())}:${twoDigits(date.getMinutes())}`;

const CLOCKS: Readonly<Record<string, (date: Date, facts: Facts) => string>> = {
  TIME: hoursAndMinutes,
  LTIME: (date) => `${hoursAndMinutes(date)}:${twoDigits(date.getSeconds())}`,
  DAY: (date) => twoDigits(date.getDate()),
  MONTH: (date) => twoDigits(date.getMonth() + 1),
  YEAR: (date) => String(date.getFullYear()),
  COUNT: (_date, { countdown, nowMs }) => timeLeft(countdown, nowMs),
};

const PLACEHOLDER = new RegExp(
  String.raw`\\n|\$(${Object.keys(CLOCKS).join('|')})|\$\{([^{}|]+)(?:\|([^{}]*))?\}`,
  'g',
);

/** In one pass, so that a value that looks like a placeholder is shown as it is. */
export function fillIn(template: string, facts: Facts): string {
  let valuesLength = 0;
  checkTextLength(template.length);
  return template.replace(PLACEHOLDER, (_match, clock?: string, name?: string, fallback = '') => {
    if (clock) return CLOCKS[clock]!(new Date(facts.nowMs), facts);
    if (!name) return '\n';
    const value = String(facts.vars.get(name.trim().toLowerCase()) ?? fallback);
    valuesLength += value.length;
    checkTextLength(valuesLength);
    return value;
  });
}
