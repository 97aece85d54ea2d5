import { describe, expect, it } from 'vitest';
import { renameScene } from '../../../firmware/show/edits.ts';
import { playShow } from '../../support/playing.ts';

const scenes = ['A', 'B', 'C'].map((name) => ({ name, picture: { effect: 'color' } }));

function startChase(steps, { loop = true, fps = 25, effects, ...more } = {}) {
  const playing = playShow(
    { matrix: { width: 2, height: 2, fps }, scenes, chases: [{ name: 'Run', loop, steps }], ...more },
    { effects },
  );
  playing.command({ chase: 'run' });
  const stateAt = (seconds) => {
    playing.player.render(seconds);
    return playing.player.state();
  };
  return { ...playing, stateAt };
}

const A_THEN_B = [
  { scene: 'A', seconds: 1.1 },
  { scene: 'B', seconds: 1.01 },
];

describe('a chase', () => {
  it('changes scene when each step has lasted its time, and loops', () => {
    const { stateAt } = startChase(A_THEN_B);
    expect([0, 1.08, 1.12, 2.08, 2.12].map((seconds) => stateAt(seconds).scene)).toEqual(['A', 'A', 'B', 'B', 'A']);
  });

  it('does not drift in an hour, though no step fits the frames', () => {
    const { player, stateAt } = startChase(A_THEN_B, { fps: 7 });
    for (let frame = 0; frame < 7 * 3586; frame++) player.render(frame / 7);
    // 1700 laps end at 3587 s.
    expect([3586.999, 3587].map((seconds) => stateAt(seconds).scene)).toEqual(['B', 'A']);
  });

  it('is in step after a month without a frame', () => {
    const { stateAt } = startChase(A_THEN_B);
    stateAt(0);
    expect([2_110_000.5, 2_110_001.2].map((seconds) => stateAt(seconds).scene)).toEqual(['A', 'B']);
  });

  it('ends on its last scene without a loop', () => {
    const { stateAt } = startChase(A_THEN_B, { loop: false });
    expect([0, 2.1, 2.2].map(stateAt)).toMatchObject([{ chase: 'Run' }, { chase: 'Run' }, { chase: null, scene: 'B' }]);
  });

  it('takes steps of no length at once, and keeps the strobe until a step ends it', () => {
    const { player, stateAt } = startChase([
      { scene: 'B' },
      { strobe: 40, seconds: 1 },
      { scene: 'C', seconds: 1 },
      { strobe: 0, seconds: 1 },
    ]);
    expect(player.state()).toMatchObject({ scene: 'B', strobe: 40 });
    expect([0, 1, 2].map(stateAt)).toMatchObject([{ strobe: 40 }, { scene: 'C', strobe: 40 }, { strobe: 0 }]);
  });

  it('jumps or glides the crossfader', () => {
    const { stateAt } = startChase([
      { crossfader: 255, mix: 'linear', seconds: 1 },
      { crossfader: 0, autofade: true, seconds: 5 },
    ]);
    expect(stateAt(0)).toMatchObject({ crossfader: 255, mix: 'linear' });
    expect([1, 1.04, 2, 3.56, 5].map((seconds) => stateAt(seconds).crossfader)).toEqual([255, 251, 155, 0, 0]);
  });

  it('does not start if it lasts under two seconds', () => {
    expect(() => startChase([{ scene: 'A', seconds: '1,999' }])).toThrow(
      'lasts 1.999 s, but a chase must last at least 2 seconds',
    );
  });

  it('picks every scene by chance, never twice running', () => {
    const { stateAt } = startChase([{ random: true, seconds: 2 }]);
    const seen = Array.from({ length: 30 }, (_, step) => stateAt(step * 2).scene).join('');
    expect(new Set(seen).size).toBe(3);
    expect(seen).not.toMatch(/(.)\1/);
  });

  it('picks half scenes for one side', () => {
    const halves = [...scenes, { name: 'X', half: true }, { name: 'Y', half: true }];
    const { stateAt } = startChase([{ random: true, side: 'right', seconds: 2 }], { scenes: halves });
    expect(new Set(Array.from({ length: 9 }, (_, step) => stateAt(step * 2).right))).toEqual(new Set(['X', 'Y']));
  });

  it('is stopped by a scene or by null, but not by the master', () => {
    const { command, player } = startChase(A_THEN_B);
    const after = (next) => {
      command(next);
      return player.state().chase;
    };
    expect([{ brightness: 3 }, { scene: 'C' }, { chase: 1 }, { chase: null }].map(after)).toEqual([
      'Run',
      null,
      'Run',
      null,
    ]);
  });

  it('runs on in time when its scenes are renamed and reordered', () => {
    const { player, show, stateAt } = startChase(A_THEN_B);
    stateAt(0);
    stateAt(0.5);
    const renamed = renameScene(show, 'B', 'Bee');
    player.follow({ ...renamed, scenes: renamed.scenes.toReversed() });
    expect([1.08, 1.12].map(stateAt)).toMatchObject([{ scene: 'A' }, { scene: 'Bee', chase: 'Run' }]);
  });

  it('loads the next scene before its step, and drops it when stopped', () => {
    const lifetimes = [];
    const create = (_params, { lifetime }) => {
      lifetimes.push(lifetime);
      return { draw() {} };
    };
    const { command, stateAt } = startChase([{ scene: 'A', seconds: 10 }, { scene: 'Slow' }], {
      scenes: [...scenes, { name: 'Slow', picture: { effect: 'fire' } }],
      effects: [{ id: 'fire', motion: 'stepped', params: {}, create }],
    });
    stateAt(0);
    expect(lifetimes).toHaveLength(0);
    expect(stateAt(8).scene).toBe('A');
    expect(lifetimes.map(({ aborted }) => aborted)).toEqual([false]);
    command({ chase: null });
    expect(lifetimes[0].aborted).toBe(true);
  });
});
