/** Plays shows and single generators inside the test's own process. */
import { onTestFinished } from 'vitest';
import { Player } from '../../firmware/core/player.ts';
import { catalog } from '../../firmware/effects/index.ts';
import { quietHost } from '../../firmware/engine/host.ts';
import { parseCommand } from '../../firmware/show/picture-schema.ts';
import { parseShow } from '../../firmware/show/schema.ts';

/** `host` overrides parts of a quiet one. `effects` are played in place of the real ones with their ids. */
export function playShow(input, { seed = 1, folders = [], host = {}, effects = [] } = {}) {
  const show = parseShow(input);
  const player = new Player(show, {
    catalog: { ...catalog, effects: new Map([...catalog.effects, ...effects.map((effect) => [effect.id, effect])]) },
    host: { ...quietHost(folders, false), ...host },
    seed,
  });
  onTestFinished(() => player.dispose());
  let frame = 0;
  return {
    show,
    player,
    command: (command) => player.command(parseCommand(command)),
    /** Renders this many frames, waiting for files as `render` does, and returns the last picture. */
    async next(frames = 1) {
      for (const end = frame + frames; frame < end; frame++) {
        await player.prepare(frame / show.matrix.fps);
        player.render(frame / show.matrix.fps);
      }
      return player.picture;
    },
  };
}

export function playPicture(picture, { width = 16, height = 12, fps, pixelStep, ...options } = {}) {
  return playShow({ matrix: { width, height, fps, pixelStep }, scenes: [{ name: 'Test', picture }] }, options);
}
