import { describe, expect, it } from 'vitest';
import { DEMO_SHOW } from '../../../firmware/box/folders.ts';
import { readShowFile } from '../../../firmware/show/read.ts';
import { playShow } from '../../support/playing.ts';

const { show } = await readShowFile(DEMO_SHOW);

const refuse = () => {
  throw new Error('the demo must play on a box with no microphone and no network');
};
const options = { folders: ['assets/files'], host: { sound: { listen: refuse }, streams: { open: refuse } } };

describe('the demo', () => {
  it('has many scenes and two chases, and sends nothing', () => {
    expect(show.scenes.length).toBeGreaterThanOrEqual(20);
    expect([show.chases.length, show.devices, show.patch]).toEqual([2, [], []]);
  });

  it('is lit in its first frame, before anything has loaded', () => {
    const { pixels } = playShow(show, options).player.render(0);
    expect(pixels.filter(Boolean).length).toBeGreaterThan(pixels.length / 2);
  });

  it.each(show.scenes)('plays $name with no problem', async ({ name }) => {
    const playing = playShow(show, options);
    playing.command({ scene: name, fade: 0 });
    const { pixels } = await playing.next(50);
    expect([...playing.player.failures(), ...playing.player.warnings()]).toEqual([]);
    expect(pixels.filter(Boolean).length).toBeGreaterThan(10);
  });
});
