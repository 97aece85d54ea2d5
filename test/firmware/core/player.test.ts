import { describe, expect, it } from 'vitest';
import { fromHex, toHex } from '../../../firmware/core/color.ts';
import { resumeCommands } from '../../../firmware/core/resume.ts';
import { deleteScene, renameScene } from '../../../firmware/show/edits.ts';
import { parseShow } from '../../../firmware/show/schema.ts';
import { playPicture, playShow } from '../../support/playing.ts';

const flat = (color, more = {}) => ({ effect: 'color', color, ...more });
const colorOf = (picture) => toHex(picture.get(0, 0));
const SHOW = {
  matrix: { width: 4, height: 2 },
  scenes: [
    { name: 'Red', picture: flat('#ff0000') },
    { name: 'Green', picture: flat('#00ff00') },
    { name: 'Both', picture: { mix: 'linear', fader: 0, a: flat('#ff0000'), b: flat('#0000ff') } },
    { name: 'Half', half: true, picture: { mix: 'linear', fader: 255, b: flat('#ffff00') } },
  ],
};

/** Stands in for Fire, and notes each step that it is drawn for. */
function probe(motion, draw = () => {}) {
  const log = { steps: [], created: 0, ended: 0 };
  const create = (_params, context) => {
    log.created++;
    context.lifetime.addEventListener('abort', () => log.ended++);
    return {
      draw(time) {
        log.steps.push(time.step);
        draw(context, time);
      },
    };
  };
  return { log, effects: [{ id: 'fire', label: 'Probe', motion, params: {}, create }] };
}

describe('scenes', () => {
  it('starts on the first, and finds others by name in any case or by number', async () => {
    const { command, next, player } = playShow(SHOW);
    expect(colorOf(await next())).toBe('#ff0000');
    for (const scene of ['green', ' GREEN ', 2, '2']) {
      command({ scene: 1 });
      command({ scene });
      expect([player.state().scene, colorOf(await next())]).toEqual(['Green', '#00ff00']);
    }
  });

  it('steps through them in a circle', () => {
    const { command, player } = playShow(SHOW);
    const after = (step) => {
      command({ step });
      return player.state().scene;
    };
    expect(['previous', 'next', 'next'].map(after)).toEqual(['Half', 'Red', 'Green']);
  });

  it('refuses a command whole', () => {
    const { command, player } = playShow(SHOW);
    const before = player.state();
    expect(() => command({ brightness: 9, vars: { a: 1 }, scene: 'Mauve' })).toThrow(
      'scene: there is no scene "Mauve"',
    );
    expect(() => command({ scene: 2, brightness: 300 })).toThrow(
      'brightness: expected a whole number from 0 to 255, but got 300',
    );
    expect(() => command({ scene: 2, chase: 1 })).toThrow('the show has none');
    expect(() => command({ side: 'left' })).toThrow('side: expected scene');
    expect(() => command({ brightnes: 1 })).toThrow('unknown key "brightnes"');
    expect(player.state()).toEqual(before);
  });

  it('replaces one side and leaves the other and the crossfader', async () => {
    const { command, next, player } = playShow(SHOW);
    command({ scene: 'Both' });
    command({ scene: 'Half', side: 'right' });
    expect(colorOf(await next())).toBe('#ff0000');
    command({ crossfader: 255 });
    expect(colorOf(await next())).toBe('#ffff00');
    expect(player.state()).toMatchObject({ scene: 'Half', base: 'Both', left: null, right: 'Half', mix: 'linear' });
  });

  it('shows a half scene alone when no side is named', async () => {
    const { command, next } = playShow(SHOW);
    command({ scene: 'Both', crossfader: 255 });
    command({ scene: 'Half' });
    expect(colorOf(await next())).toBe('#ffff00');
  });

  it('fades the old picture out over the new scene', async () => {
    const { command, next } = playShow(SHOW);
    await next();
    command({ scene: 'Green', fade: 1 });
    expect(colorOf(await next())).toBe('#fffd00');
    expect(colorOf(await next(12))).toBe('#85ff00');
    expect(colorOf(await next(13))).toBe('#00ff00');
  });

  it('starts a second fade from the picture as it is', async () => {
    const { command, next } = playShow(SHOW);
    await next();
    command({ scene: 'Green', fade: 1 });
    await next(13);
    command({ scene: 'Both', crossfader: 255, fade: 1 });
    expect(colorOf(await next())).toBe('#85fffd');
  });

  it('gives all memory back', async () => {
    const { command, next, player } = playShow(SHOW);
    const free = player.picture.heap.freeBytes;
    for (let i = 0; i < 40; i++) {
      command({ step: 'next', fade: 0.1 });
      await next();
    }
    expect(player.picture.heap.freeBytes).toBe(free);
  });
});

describe('the master', () => {
  it('keeps scene and brightness through a blackout', async () => {
    const { command, next } = playShow(SHOW);
    command({ brightness: 100, on: false });
    expect(colorOf(await next())).toBe('#000000');
    command({ on: true });
    expect(colorOf(await next())).toBe('#640000');
  });

  it.each([
    [25, 1, '10101010'],
    [25, 25, '10001000'],
    [50, 9, '11001100'],
    [10, 35, '10101010'],
  ])('strobes at %i fps with value %i', async (fps, strobe, expected) => {
    const { command, next } = playPicture(flat('#ffffff'), { fps });
    command({ strobe });
    let seen = '';
    while (seen.length < 8) seen += (await next()).get(0, 0) ? 1 : 0;
    expect(seen).toBe(expected);
  });
});

describe('generators', () => {
  it('draw and invert inside their region only', async () => {
    const region = { x: 1, y: 1, width: 2, height: 9 };
    const picture = await playPicture(flat('#ff0000', { region, invert: true }), { width: 4, height: 2 }).next();
    const cyan = fromHex('#00ffff');
    expect([...picture.pixels]).toEqual([0, 0, 0, 0, 0, cyan, cyan, 0]);
  });

  it.each([1, 10, 25, 60])('take every step once at %i fps', async (fps) => {
    const { log, effects } = probe('stepped');
    await playPicture({ effect: 'fire', speed: 7 }, { fps, effects }).next(2 * fps + 1);
    expect(log.steps).toEqual(Array.from({ length: 15 }, (_, step) => step));
  });

  it('take fractional steps if they are continuous', async () => {
    const { log, effects } = probe('continuous');
    await playPicture({ effect: 'fire', speed: 12.5 }, { effects }).next(4);
    expect(log.steps).toEqual([0, 0.5, 1, 1.5]);
  });

  it('do not make up a long stall', () => {
    const { log, effects } = probe('stepped');
    const { player } = playPicture({ effect: 'fire' }, { effects });
    player.render(0);
    player.render(1000);
    expect(log.steps).toEqual([0, 24_996, 24_997, 24_998, 24_999, 25_000]);
  });

  it('fail alone, and say why', async () => {
    const { log, effects } = probe('stepped', ({ picture }, { step }) => {
      picture.fill(0xffffff);
      if (step === 1) throw new Error('out of cheese');
    });
    const { next, player } = playPicture(
      { mix: 'progressive', a: { effect: 'fire' }, b: flat('#00ff00') },
      { effects },
    );
    expect(colorOf(await next(3))).toBe('#00ff00');
    expect(player.failures()).toEqual(['Scene "Test", Probe: out of cheese']);
    expect(log).toMatchObject({ steps: [0, 1], ended: 1 });
  });

  it('share one steady colour cycle when in sync', async () => {
    const half = (x, speed) => flat('sync', { speed, region: { x, width: 1, height: 1 } });
    const alone = await playPicture(flat('sync')).next(129);
    const pair = await playPicture({ mix: 'linear', a: half(0, 25), b: half(1, 5), fader: 0 }).next(129);
    const slow = await playPicture(half(0, 5)).next(129);
    expect([alone, pair, slow].map(colorOf)).toEqual(['#ff0000', '#ff0000', '#ff0000']);
  });

  it('repeat with their seed', async () => {
    const frame = async (seed) => (await playPicture({ effect: 'fire' }, { seed }).next(20)).toRgb();
    expect(await frame(5)).toEqual(await frame(5));
    expect(await frame(5)).not.toEqual(await frame(6));
  });
});

describe('edits', () => {
  const withProbe = (fader, speed) => ({
    ...SHOW,
    scenes: [{ name: 'Edited', picture: { mix: 'linear', fader, a: { effect: 'fire', speed }, b: flat('#0000ff') } }],
  });

  it('leave unchanged generators running, at their new speed', async () => {
    const { log, effects } = probe('continuous');
    const { next, player } = playShow(withProbe(0, 25), { effects });
    await next(3);
    player.follow(parseShow(withProbe(255, 50)));
    expect(colorOf(await next(2))).toBe('#0000ff');
    expect(log).toEqual({ steps: [0, 1, 2, 4, 6], created: 1, ended: 0 });
  });

  it('follow a renamed scene, and fall back to the first for a deleted one', async () => {
    const { command, next, player, show } = playShow(SHOW);
    command({ scene: 'Green' });
    const renamed = renameScene(show, 'Green', 'Lawn');
    player.follow(renamed);
    expect(player.state().scene).toBe('Lawn');
    player.follow(deleteScene(renamed, 'Lawn'));
    expect([player.state().scene, colorOf(await next())]).toEqual(['Red', '#ff0000']);
  });

  it('do not interrupt a picture from the editor', async () => {
    const { command, next, player, show } = playShow(SHOW);
    command({ picture: flat('#123456') });
    player.follow(deleteScene(show, 'Red'));
    expect([player.state().scene, colorOf(await next())]).toEqual([null, '#123456']);
  });
});

it('resumes a state in a fresh player', () => {
  const first = playShow(SHOW);
  first.command({ scene: 'Both', brightness: 40, gamma: 2, strobe: 30, vars: { Room: 'Lobby' } });
  first.command({ scene: 'Half', side: 'right' });
  first.command({ scene: 'Green', side: 'left', crossfader: 77, mix: 'move-vertical', on: false });
  const second = playShow(SHOW);
  for (const command of resumeCommands({ ...first.player.state(), output: true })) second.command(command);
  expect(second.player.state()).toEqual(first.player.state());
});
