import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Calendar } from '../../../firmware/control/schedule/calendar.ts';
import { catchUp } from '../../../firmware/control/schedule/catch-up.ts';
import { runSchedule } from '../../../firmware/control/schedule/schedule.ts';
import { SimulatedWallClock } from '../../../firmware/hal/wall-clock/simulated.ts';
import { playShow } from '../../support/playing.ts';
import { createRig, SHOW, settingsOf } from './rig.ts';

const MINUTE = 60_000;
const DAY = [
  { at: '07:00', command: { on: true, scene: 'Green', brightness: 200, notify: { text: 'Good morning' } } },
  { at: '18:00', command: { chase: 'Evening' } },
  { at: '23:00', command: { on: false } },
];

async function start(schedule, time) {
  const rig = createRig();
  const wall = new SimulatedWallClock();
  if (time) wall.set(time);
  const settings = settingsOf({ timeZone: 'Europe/Berlin', schedule });
  const slot = await rig.start('schedule', (context) => runSchedule(settings, wall, context));
  return { rig, wall, slot };
}

describe('the schedule', () => {
  it('runs an entry on time, once and whole', async () => {
    const { rig, slot } = await start(DAY, '2027-01-11T06:59:30+01:00');
    expect(slot.status().detail).toBe('Entry 1 is next, at 2027-01-11 07:00 (Europe/Berlin)');
    await rig.pass(29_999);
    expect(rig.state().on).toBe(false);
    rig.commands.length = 0;
    await rig.pass(2);
    expect(rig.state()).toMatchObject({ on: true, scene: 'Green', notify: { text: 'Good morning' } });
    await rig.pass(2 * MINUTE);
    expect(rig.commands).toHaveLength(1);
  });

  it('after a boot plays what should play, and nothing on the way there', async () => {
    const { rig } = await start(DAY, '2027-01-11T19:00:00+01:00');
    expect(rig.commands).toEqual([{ on: true, brightness: 200 }, { chase: 'Evening' }]);
  });

  it('waits while the time is unknown, and says so', async () => {
    const { rig, wall } = await start(DAY);
    await rig.pass(MINUTE);
    expect([rig.commands, rig.problems()]).toEqual([[], [expect.stringContaining('the time is not known')]]);
    wall.set('2027-01-11T12:00:00+01:00');
    await rig.pass(2000);
    expect([rig.state().scene, rig.problems()]).toEqual(['Green', []]);
  });

  it('follows jumps of the clock both ways', async () => {
    const { rig, wall } = await start(DAY, '2027-01-11T12:00:00+01:00');
    wall.set('2027-01-14T23:30:00+01:00');
    await rig.pass(1000);
    expect(rig.state()).toMatchObject({ on: false, chase: 'Evening', notify: null });
    wall.set('2027-01-14T08:00:00+01:00');
    await rig.pass(1000);
    expect(rig.state()).toMatchObject({ on: true, chase: null, scene: 'Green' });
  });

  it('neither repeats an entry nor overrides a button at a small correction', async () => {
    const { rig, wall } = await start(DAY, '2027-01-11T06:59:58+01:00');
    await rig.pass(5000);
    rig.command({ scene: 'Blue' });
    wall.set('2027-01-11T06:59:50+01:00');
    await rig.pass(MINUTE);
    expect(rig.state().scene).toBe('Blue');
  });

  it('runs the entries of the hour that spring skips, in order', async () => {
    const schedule = [
      { at: '02:45', command: { scene: 3 } },
      { at: '02:15', command: { scene: 2 } },
    ];
    const { rig } = await start(schedule, '2027-03-28T01:59:50+01:00');
    rig.commands.length = 0;
    await rig.pass(11_000);
    expect(rig.commands).toEqual([{ scene: 2 }, { scene: 3 }]);
  });

  it('runs those of the hour that autumn repeats once', async () => {
    const { rig } = await start([{ at: '02:01', command: { step: 'next' } }], '2027-10-31T02:00:50+02:00');
    await rig.pass(62 * MINUTE);
    expect(rig.commands).toEqual([{ step: 'next' }]);
  });

  it('knows at a boot in the repeated hour that its entries have run', async () => {
    const schedule = [
      { at: '01:00', command: { scene: 2 } },
      { at: '02:30', command: { scene: 3 } },
    ];
    const { rig } = await start(schedule, '2027-10-31T02:10:00+01:00');
    expect(rig.state().scene).toBe('Blue');
  });

  it('names an entry whose scene is gone, and runs the others', async () => {
    const schedule = [
      { at: '08:00', command: { scene: 'Gone' } },
      { at: '09:00', command: { brightness: 9 } },
    ];
    const { rig } = await start(schedule, '2027-01-11T12:00:00+01:00');
    expect(rig.problems()).toEqual([expect.stringContaining('entry 1 (08:00): scene: there is no scene "Gone"')]);
    expect(rig.state().brightness).toBe(9);
  });
});

describe('catching up', () => {
  it('ends where running every command would have ended', () => {
    const command = fc
      .tuple(
        fc.oneof(
          fc.constant({}),
          fc.record(
            { scene: fc.integer({ min: 1, max: 5 }), side: fc.constantFrom('left', 'right') },
            { requiredKeys: ['scene'] },
          ),
          fc.record({ chase: fc.constantFrom(1, 2) }),
        ),
        fc.record(
          { on: fc.boolean(), brightness: fc.nat(255), vars: fc.dictionary(fc.constantFrom('a', 'A', 'b'), fc.nat(9)) },
          { requiredKeys: [] },
        ),
      )
      .map((parts) => Object.assign({}, ...parts));
    const after = (commands) => {
      const playing = playShow(SHOW);
      for (const one of commands(playing)) playing.command(one);
      const { chase, base, left, right, on, brightness, vars } = playing.player.state();
      playing.player.dispose();
      return { chase, on, brightness, vars, left: chase ?? left ?? base, right: chase ?? right ?? base };
    };
    const isSettled = (due) => !due.some(({ side }, at) => side && due.slice(0, at).some(({ chase }) => chase));
    fc.assert(
      // Half a picture that a chase has left behind depends on when the chase was stopped.
      fc.property(fc.array(command).filter(isSettled), (due) => {
        expect(after(({ player, show }) => catchUp(due, player.state(), show))).toEqual(after(() => due));
      }),
    );
  });

  it('does not restart what plays already', () => {
    const { player, show, command } = playShow(SHOW);
    expect(catchUp([{ scene: 'red', on: true }], player.state(), show)).toEqual([{ on: true }]);
    command({ chase: 'Night' });
    expect(catchUp([{ chase: 2 }], player.state(), show)).toEqual([{}]);
  });
});

describe('the calendar', () => {
  const LONDON = { timeZone: 'Europe/London', place: { latitude: 51.507, longitude: -0.128 } };
  const next = (entry, from, settings = LONDON) => {
    const calendar = new Calendar(settingsOf({ ...settings, schedule: [{ at: '10:00', command: {}, ...entry }] }));
    const [found] = calendar.upcoming(Date.parse(`${from}Z`));
    return found && new Date(found.localMs).toISOString().slice(0, 16);
  };

  it.each([
    [{ days: ['sat', 'sun'] }, '2027-01-11T12:00', '2027-01-16T10:00'],
    [{ dates: ['12-24', '2027-05-01'] }, '2027-01-11T12:00', '2027-05-01T10:00'],
    [{ dates: ['12-24', '2027-05-01'] }, '2028-01-11T12:00', '2028-12-24T10:00'],
    [{ from: '12-01', until: '01-06' }, '2027-01-05T12:00', '2027-01-06T10:00'],
    [{ from: '12-01', until: '01-06' }, '2027-01-06T12:00', '2027-12-01T10:00'],
    [{ until: '2027-01-10' }, '2027-01-11T12:00', undefined],
    [{ enabled: false }, '2027-01-11T12:00', undefined],
    [{ at: '23:30', offsetMinutes: 60, days: ['fri'] }, '2027-01-16T00:10', '2027-01-16T00:30'],
  ])('finds %j after %s', (entry, from, expected) => {
    expect(next(entry, from)).toBe(expected);
  });

  it("has London's midsummer sun in local time", () => {
    expect(next({ at: 'sunrise' }, '2027-06-21T00:00')).toMatch(/^2027-06-21T04:4[2-4]/);
    expect(next({ at: 'sunset', offsetMinutes: -30 }, '2027-06-21T00:00')).toMatch(/^2027-06-21T20:5[0-2]/);
  });

  it('keeps the day right beside the date line, and skips the polar day', () => {
    const apia = { timeZone: 'Pacific/Apia', place: { latitude: -13.8, longitude: -171.8 } };
    const svalbard = { timeZone: 'Arctic/Longyearbyen', place: { latitude: 78.2, longitude: 15.6 } };
    expect(next({ at: 'sunset', dates: ['03-20'] }, '2027-03-01T00:00', apia)).toMatch(/^2027-03-20T18/);
    expect(next({ at: 'sunset' }, '2027-06-21T00:00', svalbard)).toMatch(/^2027-08-2/);
  });

  it('has zones west of Greenwich and with half hours', () => {
    expect(new Calendar(settingsOf({ timeZone: 'America/St_Johns' })).toLocal(Date.UTC(2027, 0, 1, 12))).toBe(
      Date.UTC(2027, 0, 1, 8, 30),
    );
  });
});
