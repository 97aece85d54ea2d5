/** No control is dead: each changes the frames, and no two words of a list give the same. */
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { declare } from '../../../webconfig/server/declarations.ts';
import { playPicture } from '../../support/playing.ts';

/** These show a file or a live source, and have tests of their own. */
const NOT_DRAWN = ['none', 'image', 'video', 'screen', 'camera', 'player', 'network', 'script'];
const FROM_FILES_OR_CLOCK = ['file', 'fileLines', 'countdown'];

const TEXT = { shape: 'text', start: 80 };
const SPOTS = { mode: 'spotlights' };
const TILTED = { perspective: 'bottom' };

/** What must be set for a control to matter. `all` holds for each control of its effect. */
const SETTINGS = {
  'expanding-shapes': { text: TEXT, characters: TEXT, font: TEXT, bold: TEXT, italic: TEXT, smooth: TEXT },
  'simple-lines': {
    count: { mode: 'dancing' },
    ...Object.fromEntries(
      ['beam', 'phase', 'topLeft', 'topRight', 'bottomLeft', 'bottomRight'].map((key) => [key, SPOTS]),
    ),
  },
  'sine-lines': { color3: { count: 3 }, gain: { audio: true } },
  'vu-meter': { position: { thickness: 50 } },
  text: {
    all: { text: 'I\\nWall', size: 20, speed: 100 },
    waveFrequency: { wave: true },
    waveHeight: { wave: true },
    angle: TILTED,
    dimming: TILTED,
  },
};

function otherValues({ type, widget, minimum, maximum, default: usual, enum: words }) {
  if (words) return words.filter((word) => word !== usual);
  if (type === 'boolean') return [!usual];
  if (maximum !== undefined) return [usual - minimum > maximum - usual ? minimum : maximum];
  return [{ color: '#123456', paint: '#123456', font: 'Courier New', trigger: { enabled: true } }[widget] ?? 'Bye'];
}

/** It hears a beat that is louder in the bass and on the left. */
async function fingerprint(picture) {
  let frame = 0;
  const level = (full) => full * (frame % 12 < 4 ? 1 : 0.3);
  const sound = {
    band: (lowHz) => level(lowHz < 300 ? 1 : 0.4),
    rms: (side, autoGain) => level((side === 'left' ? 1 : 0.5) * (autoGain ? 1 : 0.5)),
    triggered: ({ enabled }) => enabled && frame % 12 < 4,
  };
  const playing = playPicture(picture, { width: 40, height: 24, host: { sound: { listen: () => sound } } });
  const hash = createHash('md5');
  for (; frame < 80; frame++) hash.update((await playing.next()).pixels);
  expect(playing.player.failures()).toEqual([]);
  playing.player.dispose();
  return hash.digest('hex');
}

const drawn = declare(z.object({})).effects.filter(({ id }) => !NOT_DRAWN.includes(id));

test.each(drawn)('each control of $label changes the picture', async ({ id, schema }) => {
  const dead = [];
  for (const [key, control] of Object.entries(schema.properties)) {
    if (FROM_FILES_OR_CLOCK.includes(key)) continue;
    const picture = { effect: id, ...SETTINGS[id]?.all, ...SETTINGS[id]?.[key] };
    const seen = [await fingerprint(picture)];
    for (const value of otherValues(control)) {
      const print = await fingerprint({ ...picture, [key]: value });
      if (seen.includes(print)) dead.push(`${key}: ${JSON.stringify(value)}`);
      seen.push(print);
    }
  }
  expect(dead).toEqual([]);
});
