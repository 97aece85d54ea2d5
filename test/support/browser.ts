/** Drives the page in real Chromium. One browser serves all tests of a file. */
import { spawnSync } from 'node:child_process';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { available } from './peers.ts';

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
export const DESKTOP = { viewport: { width: 1360, height: 860 } };

/** Chromium would otherwise call its maker's servers. */
const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

const found = spawnSync('sh', ['-c', 'command -v chromium || command -v chromium-browser'], { encoding: 'utf8' });
const executablePath = process.env.CHROMIUM || found.stdout.trim();

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

/** For `describe.runIf(hasBrowser())`. `CHROMIUM` names a browser that is not on the path. */
export function hasBrowser() {
  return available('chromium', Boolean(executablePath));
}

/**
 * Opens a box's page, as in `openPage(box, '#/patch', PHONE)`, with cookies and storage of its own.
 * The test fails if the page throws or asks another host for anything.
 */
export async function openPage(box, address = '', options = DESKTOP) {
  browser ??= chromium.launch({ executablePath, args: QUIET });
  const context = await (await browser).newContext(options);
  const page = await context.newPage();
  const faults = [];
  page.setDefaultTimeout(30_000);
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('request', (request) => {
    const { protocol, host } = new URL(request.url());
    if (protocol.startsWith('http') && host !== new URL(box.url).host) faults.push(`asked for ${request.url()}`);
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(new URL(address, box.url).href);
  return page;
}

/** The control with exactly this label. */
export function field(scope, label) {
  return scope.getByLabel(label, { exact: true });
}

export function button(scope, name) {
  return scope.getByRole('button', { name, exact: true });
}
