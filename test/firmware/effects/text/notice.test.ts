import { describe, expect, it } from 'vitest';
import { layOutNotice } from '../../../../firmware/effects/text/notice-layout.ts';
import { art, extent, litPixels } from '../../../support/pixels.ts';
import { playPicture } from '../../../support/playing.ts';

const LONG = 'The parcel for room 12 is waiting at reception';

function notify(notice, width, height) {
  const playing = playPicture({ effect: 'none' }, { width, height });
  playing.command({ notify: notice });
  return playing;
}

describe('a notice', () => {
  it.each([
    ['Hi', 8, 5],
    ['Door open', 16, 16],
    ['Door open', 64, 8],
    ['请到前台领取您的包裹', 64, 48],
    [LONG, 64, 32],
    [LONG, 192, 128],
  ])('"%s" stands still and whole on %i x %i', async (text, width, height) => {
    const { mask } = await layOutNotice(text, { width, height }, new AbortController().signal);
    const playing = notify({ text }, width, height);
    const first = art(await playing.next());
    expect(art(await playing.next(20))).toEqual(first);
    const lit = extent(playing.player.picture);
    expect(lit.right - lit.left + 1).toBe(mask.width);
    expect(Math.max(mask.width / width, mask.height / height)).toBeGreaterThan(0.6);
  });

  it('shows every column of a long text within its seconds, and then ends', async () => {
    const { mask } = await layOutNotice(LONG, { width: 16, height: 8 }, new AbortController().signal);
    const playing = notify({ text: LONG, seconds: 4 }, 16, 8);
    const topRow = art(mask)[0];
    const seen = [];
    for (let frame = 0; frame < 100; frame++) seen.push(art(await playing.next())[0]);
    for (let x = 0; x < mask.width; x += 8) expect(seen.join(' ')).toContain(topRow.slice(x, x + 8));
    expect(playing.player.warnings()).toEqual([]);
    expect(litPixels(await playing.next())).toEqual([]);
  });

  it('scrolls Chinese rather than shrink it until nobody can read it', async () => {
    const { mask, scrolls } = await layOutNotice(
      '请到前台领取',
      { width: 32, height: 16 },
      new AbortController().signal,
    );
    expect([scrolls, mask.height >= 11]).toEqual([true, true]);
  });

  it('says how long a text needs that is too fast to read', async () => {
    const playing = notify({ text: LONG, seconds: 1 }, 16, 8);
    await playing.next();
    expect(playing.player.warnings().join()).toContain('give it 4 seconds or more');
  });

  it('shows its colour on a strip, and says why', async () => {
    const playing = notify({ text: 'Hi', color: '#ff0000' }, 300, 1);
    expect(new Set((await playing.next()).pixels)).toEqual(new Set([0xff]));
    expect(playing.player.warnings().join()).toContain('letters need 5 pixels');
  });
});
