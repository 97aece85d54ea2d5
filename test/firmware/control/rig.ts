/** An input's surroundings: the real player behind `Controls`, and time that the test moves. */
import sinon from 'sinon';
import { onTestFinished } from 'vitest';
import { parseSettings } from '../../../firmware/box/settings.ts';
import { Slot } from '../../../firmware/control/slot.ts';
import { systemClock } from '../../../firmware/hal/clock.ts';
import { playShow } from '../../support/playing.ts';

const scene = (name, half = false) => ({ name, half, picture: { effect: 'color', color: '#ff0000' } });

export const SHOW = {
  matrix: { width: 2, height: 2 },
  scenes: [scene('Red'), scene('Green'), scene('Blue'), scene('Half A', true), scene('Half B', true)],
  chases: [
    { name: 'Evening', loop: true, steps: [{ scene: 'Green', seconds: 5 }] },
    { name: 'Night', loop: true, steps: [{ scene: 'Blue', seconds: 5 }] },
  ],
};

export const settingsOf = (input) => parseSettings(input, 'lobby');

export function createRig(showInput = SHOW) {
  const time = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  onTestFinished(() => time.restore());
  const playing = playShow(showInput);
  const problems = new Map();
  const rig = {
    /** What the inputs have sent, and the box has carried out. */
    commands: [],
    isEngineDown: false,
    problems: () => [...problems.values()],
    state: () => ({ ...playing.player.state(), devices: [], problems: rig.problems() }),
    /** A command from some other input. */
    command: playing.command,
    pass: (ms = 0) => time.tickAsync(ms),
    /** Runs an input until the test ends, and returns its slot. */
    async start(id, run, config = () => ({})) {
      const slot = new Slot(
        id,
        { controls, clock: systemClock },
        { config, run: (given, context) => run(context, given) },
      );
      onTestFinished(() => slot.stop());
      slot.follow();
      await rig.pass();
      return slot;
    },
  };
  const controls = {
    async command(command) {
      if (rig.isEngineDown) throw new Error('the engine is restarting; try again');
      playing.command(command);
      rig.commands.push(command);
    },
    state: rig.state,
    show: () => playing.show,
    report: (source, problem) => (problem ? problems.set(source, problem) : problems.delete(source)),
  };
  return rig;
}
