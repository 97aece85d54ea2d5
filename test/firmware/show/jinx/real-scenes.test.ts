import { describe, expect, it } from 'vitest';
import { generatorsOf } from '../../../../firmware/core/show.ts';
import { neededFiles } from '../../../../firmware/show/needs.ts';
import { readShowFile } from '../../../../firmware/show/read.ts';
import { hasSamples, sample } from '../../../support/peers.ts';
import { playShow } from '../../../support/playing.ts';

const SHOWS = ['artnet-64x32', 'demo-48x24', 'glediator-50x20', 'sacn-64x64', 'strip-300x10', 'tpm2net-8x12'];
const LONGEST_DARK_FRAMES = 150;

/** Loud enough for every trigger and meter. */
const music = { band: () => 0.7, rms: () => 0.7, triggerLevel: () => 1, triggered: ({ enabled }) => enabled };

async function lightsUp(playing) {
  for (let frame = 0; frame < LONGEST_DARK_FRAMES; frame++) {
    if ((await playing.next()).pixels.some(Boolean)) return true;
  }
  return false;
}

describe.runIf(hasSamples())("real users' shows", () => {
  it.each(SHOWS)('%s plays every scene, or names the file that it lacks', { timeout: 120_000 }, async (name) => {
    const { show, notes } = await readShowFile(sample(`cases/shows/${name}.jnx`));
    expect(notes.filter((note) => /effect \d+ is not known/.test(note))).toEqual([]);
    const playing = playShow({ ...show, master: undefined }, { host: { sound: { listen: () => music } } });
    for (const scene of show.scenes) {
      playing.command({ scene: scene.name });
      await playing.next(3);
      const files = neededFiles({ ...show, scenes: [scene] }).map((file) => file.name);
      const named = playing.player
        .failures()
        .map((failure) => files.find((file) => failure.includes(`${file} is missing`)) ?? failure);
      expect(new Set(named), scene.name).toEqual(new Set(files));
      if (files.length > 0) continue;
      expect(playing.player.warnings(), scene.name).toEqual([]);
      const isEmpty = generatorsOf(scene.picture).every(({ effect }) => effect === 'none');
      if (!isEmpty) expect(await lightsUp(playing), scene.name).toBe(true);
    }
  });
});
