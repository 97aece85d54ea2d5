import { expect, it } from 'vitest';
import { JNR_FRAME_MARK, jnrHeader } from '../../../../firmware/media/recordings/jnr.ts';
import { film, liveFrames } from '../../../support/footage.ts';
import { playPicture, playShow } from '../../../support/playing.ts';
import { tempDir } from '../../../support/temp.ts';
import { writeTemp } from '../../../support/wallflower.ts';

/** A folder with `a.jnr`, of one pixel whose red counts up from 1. */
function counter(frames, fps = 25) {
  const folder = tempDir();
  const records = Array.from({ length: frames }, (_, i) => [JNR_FRAME_MARK, Uint8Array.of(i + 1, 0, 0)]);
  writeTemp('a.jnr', Buffer.concat([jnrHeader({ width: 1, height: 1 }, fps), ...records.flat()]), folder);
  return folder;
}

const picture = { effect: 'player', file: 'a.jnr' };

it.each([
  [{}, 25, 25, [1, 2, 3, 1, 2, 3, 1]],
  [{ loop: false }, 25, 25, [1, 2, 3, 3, 3]],
  [{ speed: 12.5 }, 25, 25, [1, 1, 2, 2, 3]],
  [{ speed: 0 }, 25, 25, [1, 1, 1]],
  [{}, 50, 25, [1, 3, 2, 1]],
  [{}, 25, 50, [1, 1, 2, 2]],
  [{}, 25, 1, [1, 2, 3, 1]],
])('plays with %j a file of %i fps on a wall of %i', async (params, fileFps, fps, expected) => {
  const playing = playPicture({ ...picture, ...params }, { fps, folders: [counter(3, fileFps)] });
  expect(await film(playing, expected.length, ({ pixels }) => pixels.at(-1))).toEqual(expected);
});

it('starts with its first frame on the wall, however long that took to load', async () => {
  const frame = liveFrames(playPicture(picture, { folders: [counter(200)], host: { live: true } }));
  for (let i = 0; i < 50; i++) expect(frame().pixels[0]).toBe(0);
  let first;
  await expect.poll(() => (first = frame().pixels[0])).not.toBe(0);
  expect(first).toBe(1);
});

it('starts with its step in a chase, not when it is loaded ahead', async () => {
  const scenes = [
    { name: 'Dark', picture: { effect: 'none' } },
    { name: 'Film', picture },
  ];
  const chases = [{ name: 'Both', steps: scenes.map(({ name }) => ({ scene: name, seconds: 1 })) }];
  const playing = playShow({ matrix: { width: 1, height: 1 }, scenes, chases }, { folders: [counter(200)] });
  playing.command({ chase: 1 });
  expect((await film(playing, 28)).slice(24)).toEqual([0, 1, 2, 3]);
});

it('says so when no file is chosen', async () => {
  const { next, player } = playPicture({ effect: 'player' });
  await next();
  expect(player.warnings()).toEqual(['Scene "Test", File Player: no file is chosen']);
});
