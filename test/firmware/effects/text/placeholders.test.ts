import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { countdownParam, timeLeft } from '../../../../firmware/effects/text/countdown.ts';
import { fillIn } from '../../../../firmware/effects/text/placeholders.ts';

const nowMs = new Date(2031, 2, 4, 5, 6, 7, 800).getTime();
const fill = (template, vars = {}) =>
  fillIn(template, { nowMs, countdown: '06:00', vars: new Map(Object.entries(vars)) });

afterEach(() => vi.unstubAllEnvs());

describe('placeholders', () => {
  it('show the clock', () => {
    expect(fill('$TIME $LTIME $DAY.$MONTH.$YEAR $COUNT')).toBe('05:06 05:06:07 04.03.2031 00:53:53');
  });

  it('show variables in any letter case, or what stands in for them', () => {
    expect(
      fill('${Room}, ${ open }, ${count|none}, ${gone|none}${gone}', { room: 'Café', open: false, count: 0 }),
    ).toBe('Café, false, 0, none');
  });

  it('break the line at \\n, and leave other dollars alone', () => {
    expect(fill('$5\\n${ $time')).toBe('$5\n${ $time');
  });

  it('refuse to swell a text without end', () => {
    expect(() => fill('${a}'.repeat(20_000), { a: 'x'.repeat(60_000) })).toThrow('limit of 100,000 characters');
  });

  it('never look into a value', () => {
    const tricky = fc
      .array(fc.oneof(fc.string(), fc.constantFrom('$TIME', '${a}', '\\n', '$&')))
      .map((parts) => parts.join(''));
    fc.assert(fc.property(tricky, (a) => fill('<${a}>', { a }) === `<${a}>`));
  });
});

describe('the countdown', () => {
  it.each([
    ['5:00', '23:53:53'],
    ['05:06:07', '00:00:00'],
    ['2031-03-05', '18:53:53'],
    ['2031-03-14 5:07', '10d 00:00:53'],
    ['2031-03-04T05:06:10', '00:00:03'],
    ['2020-01-01T00:00Z', '00:00:00'],
  ])('to %s', (moment, left) => {
    vi.stubEnv('TZ', 'Asia/Tokyo');
    expect(timeLeft(countdownParam.parse(moment), new Date(2031, 2, 4, 5, 6, 7, 800).getTime())).toBe(left);
  });

  it('counts the real hours across a change to summer time', () => {
    vi.stubEnv('TZ', 'Europe/Berlin');
    expect(timeLeft('06:00', Date.parse('2031-03-29T22:00+01:00'))).toBe('07:00:00');
  });

  it.each(['24:00', '31.12.2031', '2031-02-30', 'soon', ''])('refuses "%s"', (moment) => {
    expect(countdownParam.safeParse(moment).error.message).toContain('expected a time such as');
  });

  it('can count to whatever it accepts', () => {
    const nearly = fc.stringMatching(/^(20\d\d-[01]\d-[0-3]\d[ T]?)?([0-2]?\d:[0-6]\d(:[0-6]\d)?)?(Z|\+0\d:00)?$/);
    const accepted = nearly.filter((moment) => countdownParam.safeParse(moment).success);
    fc.assert(
      fc.property(accepted, (moment) => /^(\d+d )?\d\d:\d\d:\d\d$/.test(timeLeft(countdownParam.parse(moment), nowMs))),
    );
  });
});
