import { describe, expect, test } from 'vitest';
import { button, field, hasBrowser, PHONE } from '../../support/browser.ts';
import { dialog, finish, openWall, pixelOf } from './wall.ts';

const grid = (page) => page.getByRole('application');

/** Where a cell's middle lies in the canvas, while the whole matrix is in sight. */
async function middleOf(page, x, y, columns) {
  await expect.poll(async () => (await grid(page).locator('canvas').boundingBox())?.width).toBeGreaterThan(100);
  const cell = (await grid(page).locator('canvas').boundingBox()).width / columns;
  return { x: (x + 0.5) * cell, y: (y + 0.5) * cell };
}

describe.runIf(hasBrowser())('Patch', () => {
  test('tiles are patched, the chosen pixel lights, and each change can be undone', async () => {
    const { page, node, stored } = await openWall('#/patch', { show: { matrix: { width: 4, height: 4 }, patch: [] } });
    const hue = async () => {
      const [red, green] = Buffer.from(await pixelOf(grid(page), 12, 12), 'hex');
      return ['green', 'none', 'red'][Math.sign(red - green) + 1];
    };
    await expect.poll(hue).toBe('red');
    await button(page, 'Fast patch').click();
    await field(page, 'Made of tiles').check();
    await field(page, 'Tile width').fill('2');
    await field(page, 'Tile height').fill('2');
    await field(page.getByRole('group', { name: 'Order of the tiles' }), 'Straight columns from the top left').check();
    await finish(dialog(page, 'Fast patch'), 'Patch');
    await expect.poll(hue).toBe('green');
    const { patch: tiled } = await stored();

    // Pixel 2, 1 is the last of the third tile, in its snake.
    await grid(page)
      .locator('canvas')
      .click({ position: await middleOf(page, 2, 1, 4) });
    await page.getByText('wall: red 33, green 34, blue 35').waitFor();
    await expect.poll(() => node.lit()).toEqual([11]);
    await page.keyboard.press('ArrowDown');
    await expect.poll(() => node.lit()).toEqual([12]);

    await button(page, 'Set channels').click();
    const pixel = dialog(page, 'Pixel 2, 2');
    for (const [label, channel] of Object.entries({ Red: '62', Green: '61', Blue: '60' }))
      await field(pixel, label).fill(channel);
    await finish(pixel, 'Patch');
    await expect.poll(() => node.lit()).toEqual([20]);
    await button(page, 'Select nothing').click();
    await expect
      .poll(() => [11, 12, 13, 20].map((led) => node.led(led)))
      .toEqual(['ff0000', '000000', 'ff0000', '0000ff']);

    await button(page, 'Undo').click();
    await page.getByText('4 × 4 in tiles').waitFor();
    expect((await stored()).patch).toEqual(tiled);
    await expect.poll(() => button(page, 'Undo').isEnabled()).toBe(true);
    await page.keyboard.press('Control+z');
    await expect.poll(async () => (await stored()).patch).toEqual([]);
  });

  test('an area is dragged out and unpatched, and the preview takes the shape of the wall', async () => {
    const { page, node } = await openWall('#/patch');
    const canvas = grid(page).locator('canvas');
    await canvas.dragTo(canvas, {
      sourcePosition: await middleOf(page, 2, 1, 4),
      targetPosition: await middleOf(page, 1, 0, 4),
    });
    await page.getByRole('heading', { name: '4 pixels' }).waitFor();
    await button(page, 'Unpatch').click();
    await page.getByRole('link', { name: 'Show' }).click();
    await expect.poll(() => node.lit()).toEqual([0, 3, 4, 7]);

    const wall = page.getByRole('region', { name: 'Wall' });
    await expect.poll(() => pixelOf(wall, 1, 0)).toBe('ff0000ff');
    await button(page, 'Preview options').click();
    await field(page, 'Only patched pixels').check();
    await field(page, 'Grid').uncheck();
    await page.reload();
    await expect
      .poll(async () => [await pixelOf(wall, 0, 0), await pixelOf(wall, 1, 0)])
      .toEqual(['ff0000ff', '00000000']);
    expect(await wall.locator('canvas').count()).toBe(1);
  });

  test('at 256x256 a finger zooms to single pixels, and only what is in sight is drawn', async () => {
    const show = { matrix: { width: 256, height: 256, fps: 2 } };
    const { page } = await openWall('#/patch', { show, screen: PHONE, args: ['--no-output'] });
    await page.getByText('65,536 pixels patched').waitFor();
    while (await button(page, 'Zoom in').isEnabled()) await button(page, 'Zoom in').tap();
    await grid(page).evaluate((box) => box.scrollTo(200 * 64, 100 * 64));
    await grid(page).tap({ position: { x: 100, y: 30 } });
    await page.getByRole('heading', { name: 'Pixel 201, 100' }).waitFor();
    await page.getByText(`red ${3 * (100 * 256 + 201)},`).waitFor();
    const drawn = await grid(page)
      .locator('canvas')
      .evaluate(({ width, height }) => ({ width, height }));
    expect(drawn.width).toBeLessThan(PHONE.viewport.width);
    expect(drawn.height).toBeLessThan(PHONE.viewport.height);
  });
});
