/** A small wall on a node, with its page open. */
import { colorScene, getJson } from '../../support/api.ts';
import { startNode } from '../../support/artnet-node.ts';
import { button, openPage } from '../../support/browser.ts';
import { startBox } from '../../support/wallflower.ts';

export const RED = colorScene('Red', '#ff0000');
export const BLUE = colorScene('Blue', '#0000ff');

/** `show` adds to, or replaces parts of, a 4x2 show with the scenes Red and Blue. */
export async function openWall(address, { show, screen, ...options } = {}) {
  const node = await startNode();
  const usual = { matrix: { width: 4, height: 2 }, devices: [node.device], patch: [{}], scenes: [RED, BLUE] };
  const box = await startBox({ show: { ...usual, ...show }, ...options });
  const page = await openPage(box, address, screen);
  return { node, box, page, stored: () => getJson(box, '/api/show') };
}

export const dialog = (page, name) => page.getByRole('dialog', { name });

/** Presses a dialog's button, and waits until the dialog has done its work and closed. */
export async function finish(open, action) {
  await button(open, action).click();
  await open.waitFor({ state: 'detached' });
}

/** An item of the list beside an editor. */
export const shelved = (page, name) => page.getByRole('region', { name: /^All / }).getByRole('button', { name });

/** A pixel of the first canvas in `scope`, as `rrggbbaa`. */
export function pixelOf(scope, x = 0, y = 0) {
  const read = (canvas, at) => [...canvas.getContext('2d').getImageData(...at, 1, 1).data];
  return scope
    .locator('canvas')
    .first()
    .evaluate(read, [x, y])
    .then((bytes) => Buffer.from(bytes).toString('hex'));
}
