import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { SMALL_SHOW } from '../../support/api.ts';
import { hasBrowser, openPage } from '../../support/browser.ts';
import { startBox } from '../../support/wallflower.ts';

/** The corners and the colours of all that is not black on the screen. */
async function litArea(page) {
  const image = sharp(await page.screenshot()).removeAlpha();
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  const lit = Array.from({ length: data.length / 3 }, (_, i) => i).filter((i) => data.readUIntBE(i * 3, 3) > 0);
  const corners = [lit[0], lit.at(-1)].flatMap((i) => [i % info.width, Math.floor(i / info.width)]);
  return [...new Set(lit.map((i) => data.toString('hex', i * 3, i * 3 + 3))), ...(lit.length > 0 ? corners : [])];
}

describe.runIf(hasBrowser())('/output', () => {
  test('shows the picture pixel for pixel where the HDMI device has it, and outlasts a restart', async () => {
    const devices = [{ type: 'hdmi', x: 10, y: 6 }];
    const box = await startBox({ show: { ...SMALL_SHOW, devices }, args: ['--no-output'] });
    const page = await openPage(box, '/output', { viewport: { width: 100, height: 100 }, deviceScaleFactor: 2 });
    await expect.poll(() => litArea(page)).toEqual(['ff0000', 10, 6, 13, 7]);
    await box.command({ scene: 'Blue' });
    await page.goto(`${box.url}output?x=0&y=2&scale=3`);
    await expect.poll(() => litArea(page)).toEqual(['0000ff', 0, 2, 11, 7]);
    await page.goto(`${box.url}output?fit`);
    await expect.poll(() => litArea(page)).toEqual(['0000ff', 0, 50, 199, 149]);

    await box.stop();
    await expect.poll(() => litArea(page)).toEqual([]);
    await startBox({ data: box.data, args: ['--no-output', '--port', new URL(box.url).port] });
    await expect.poll(() => litArea(page)).toEqual(['0000ff', 0, 50, 199, 149]);
  });
});
