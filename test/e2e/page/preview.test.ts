import { describe, expect, test } from 'vitest';
import { button, field, hasBrowser } from '../../support/browser.ts';
import { BLUE, dialog, openWall, pixelOf, RED } from './wall.ts';

/** The lines that a row through the top pixels crosses, without the two at the edges, as `rrggbb x width`. */
function gridLines(scope) {
  return scope.locator('canvas.grid').evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, canvas.height >> 2, canvas.width || 1, 1);
    const hex = (at) => [0, 1, 2].map((i) => data[at + i].toString(16).padStart(2, '0')).join('');
    const lines = [];
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] === 0) continue;
      if (!data[at - 1]) lines.push({ color: hex(at), width: 0 });
      lines.at(-1).width++;
    }
    return lines.slice(1, -1).map(({ color, width }) => `${color} x ${width}`);
  });
}

describe.runIf(hasBrowser())('the preview', () => {
  test('a right click opens its options, which outlast a reload until they are reset', async () => {
    const { page } = await openWall('');
    const wall = page.getByRole('region', { name: 'Wall' });
    const background = () => wall.locator('.preview').evaluate((box) => getComputedStyle(box).backgroundColor);
    await expect.poll(() => gridLines(wall)).toHaveLength(3);
    const usual = [await gridLines(wall), await background()];

    await wall.locator('.picture').click({ button: 'right' });
    await field(page, 'Grid width').fill('3');
    await field(page, 'Grid colour').fill('#00ff00');
    await field(page, 'Background').fill('#102030');
    await expect.poll(() => gridLines(dialog(page, 'Preview options'))).toEqual(Array(3).fill('00ff00 x 3'));
    await page.reload();
    await expect.poll(() => gridLines(wall)).toEqual(Array(3).fill('00ff00 x 3'));
    expect(await background()).toBe('rgb(16, 32, 48)');

    await button(page, 'Preview options').click();
    await button(page, 'Reset all').click();
    await expect.poll(async () => [await gridLines(wall), await background()]).toEqual(usual);
  });

  test('a wide grid leaves half of each small pixel in sight', async () => {
    const { page } = await openWall('', { show: { matrix: { width: 48, height: 2 } } });
    const wall = page.getByRole('region', { name: 'Wall' });
    await button(page, 'Preview options').click();
    await field(page, 'Grid width').fill('10');
    const cell = (await wall.locator('.picture').boundingBox()).width / 48;
    await expect.poll(() => gridLines(wall)).toEqual(Array(47).fill(`0c0b0e x ${Math.floor(cell / 2)}`));
  });

  test('the scene editor enlarges one generator, while the wall keeps the mix', async () => {
    const scenes = [{ name: 'Both', picture: { mix: 'linear', fader: 0, a: RED.picture, b: BLUE.picture } }];
    const { page, node } = await openWall('#/scenes', { show: { scenes } });
    const monitor = page.locator('.monitor');
    await page.getByRole('button', { name: /Color Right/ }).click();
    await expect.poll(() => pixelOf(monitor)).toBe('ff0000ff');
    await button(page, 'Enlarge the chosen part').click();
    await expect.poll(() => pixelOf(monitor)).toBe('0000ffff');
    await expect.poll(() => node.led(0)).toBe('ff0000');
    await button(page, 'Enlarge the chosen part').click();
    await expect.poll(() => pixelOf(monitor)).toBe('ff0000ff');
  });
});
