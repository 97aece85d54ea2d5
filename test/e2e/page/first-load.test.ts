import { describe, expect, test } from 'vitest';
import { button, hasBrowser, openPage } from '../../support/browser.ts';
import { startBox } from '../../support/wallflower.ts';

describe.runIf(hasBrowser())('the first load', () => {
  test('takes less than 100 KB, and leaves the script editor for later', async () => {
    const page = await openPage(await startBox());
    await button(page, 'Blackout').waitFor();
    const loaded = await page.evaluate(() =>
      ['navigation', 'resource']
        .flatMap((type) => performance.getEntriesByType(type))
        .filter(({ name }) => !name.includes('/api/thumbnail'))
        .map(({ name, encodedBodySize }) => ({ path: new URL(name).pathname, bytes: encodedBodySize })),
    );
    expect(loaded.find(({ path }) => path === '/main.js').bytes).toBeGreaterThan(0);
    expect(loaded.filter(({ path }) => path.includes('code-editor'))).toEqual([]);
    expect(loaded.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThan(100_000);
  });
});
